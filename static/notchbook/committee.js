// When the round changes, the page loads itself again, unless that would lose something typed or a refusal.
let worthKeeping = document.querySelector("[data-refused]") !== null;
for (const activity of ["input", "submit"]) {
  document.addEventListener(activity, () => { worthKeeping = true; });
}
// A reload would also cancel the reader's own move to another page.
window.addEventListener("beforeunload", () => { worthKeeping = true; });
document.addEventListener("htmx:afterSettle", () => {
  if (document.querySelector("[data-outdated]") && !worthKeeping) location.reload();
});

document.addEventListener("click", ({ target }) => {
  if (!target.closest("#add-override")) return;
  const total = document.getElementById("id_override-TOTAL_FORMS");
  const rows = document.getElementById("overrides");
  const blank = document.getElementById("blank-override").innerHTML;
  rows.insertAdjacentHTML("beforeend", blank.replaceAll("__prefix__", total.value));
  total.value = Number(total.value) + 1;
  rows.lastElementChild.querySelector("input").focus();
  worthKeeping = true;
});

// On a small laptop the ballot's button starts below the window's edge.
document.querySelector(".ballot-choices")?.addEventListener("change", () => {
  document.querySelector(".ballot .actions").scrollIntoView({ block: "nearest" });
});

// A long agenda scrolls sideways, and the current item may start out of sight.
const currentItem = document.querySelector("#strip [aria-current]");
if (currentItem) currentItem.parentElement.scrollLeft = currentItem.offsetLeft - window.innerWidth / 3;
