// Add, move and remove the rows of an outline. Nothing changes until the form is saved.
const form = document.getElementById("entries");

form.addEventListener("click", ({ target: button }) => {
  const row = button.closest("tr");
  const { move, add } = button.dataset;
  if (move === "up") row.previousElementSibling?.before(row);
  if (move === "down") row.nextElementSibling?.after(row);
  if (move === "out") row.remove();
  else if (move) button.focus();
  if (add === undefined) return;
  const rows = form.querySelector("tbody");
  rows.append(button.querySelector("template").content.cloneNode(true));
  rows.lastElementChild.querySelector("[name=zh]").focus();
  if (add === "once") button.remove();
});
