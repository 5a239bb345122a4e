// Tables that grow: adjustments, regions, shares and bond notches.

const inputsOf = (element) => [...element.querySelectorAll("tbody :is(input, select, textarea)")];
const isFilled = (row) => inputsOf(row).some((input) => input.value.trim());

// The server drops blank rows, and names a cell by its place among the rest.
export function numberRows() {
  for (const list of document.querySelectorAll("[data-rows]")) {
    const rows = [...list.querySelector("tbody").rows];
    const filled = rows.filter(isFilled);
    for (const row of rows) {
      for (const cell of row.querySelectorAll("[data-column]")) {
        if (filled.includes(row)) cell.id = `${list.dataset.rows}.${filled.indexOf(row)}.${cell.dataset.column}`;
        else cell.removeAttribute("id");
      }
    }
    // Weighted shares take the place of a single tier.
    for (const tier of list.closest("[data-group]")?.querySelectorAll("[type=radio]") ?? []) {
      tier.disabled = filled.length > 0;
      if (tier.disabled) tier.checked = false;
    }
  }
}

document.addEventListener("click", ({ target }) => {
  const list = target.closest("[data-rows]");
  if (target.closest("[data-add-row]")) {
    const body = list.querySelector("tbody");
    body.append(list.querySelector("template").content.cloneNode(true));
    inputsOf(body.lastElementChild)[0].focus();
  } else if (target.closest("[data-remove-row]")) {
    target.closest("tr").remove();
    list.querySelector("[data-add-row]").focus();
    list.dispatchEvent(new Event("change", { bubbles: true }));
  }
});

// A name picked from a list brings its figures.
document.addEventListener("change", ({ target }) => {
  const picked = [...(target.list?.options ?? [])].find((option) => option.value === target.value.trim());
  for (const [column, figure] of Object.entries(JSON.parse(picked?.dataset.figures ?? "{}"))) {
    const input = target.closest("tr").querySelector(`input[data-column="${column}"]`);
    if (input) input.value = figure;
  }
  numberRows();
}, true);

numberRows();
