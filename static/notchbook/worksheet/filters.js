// Which of the grid's rows and columns show. The rest stay in the form, so a paste or an undo reaches them.
const byId = (id) => document.getElementById(id);
const section = byId("statements");
const filters = byId("grid-filters");
const lines = byId("grid-lines");
// While figures are wanted, open where they all show.
let view = document.querySelector("#panel a[href^='#statements.']") ? "scorecard" : filters.dataset.first;
let company = "";

const inCompany = (input) => input.parentElement.matches(".parent") === (company === "parent");
export const cellsIn = (row) => [...row.querySelectorAll("input")].filter(inCompany);
export const allRows = () => [...byId("grid").querySelectorAll("tr[data-item]")];
export const shownRows = () => allRows().filter((row) => !row.matches(".away"));

function isShown(row, isBlankStatement) {
  if (view === "scorecard") return row.matches(".asked");
  if (row.parentElement.dataset.statement !== view) return false;
  if (lines.value === "all" || row.matches(".asked, :focus-within") || cellsIn(row).some((input) => input.value)) return true;
  if (lines.value === "financial") return !row.matches(".general, .superseded");
  return (lines.value === "general" || isBlankStatement) && !row.matches(".financial, .superseded");
}

// With `keep`, rows only join: one that is emptied must not vanish under the cursor.
export function filterRows(keep = false) {
  section.dataset.view = view;
  section.dataset.company = company;
  for (const button of filters.querySelectorAll("[data-view]")) button.ariaPressed = String(button.dataset.view === view);
  lines.disabled = ["scorecard", "departures"].includes(view);
  const isBlank = !keep && !allRows().some((row) => row.parentElement.dataset.statement === view && cellsIn(row).some((input) => input.value));
  for (const row of allRows()) row.classList.toggle("away", !(keep && !row.matches(".away")) && !isShown(row, isBlank));
  for (const body of byId("grid").tBodies) body.classList.toggle("away", !body.querySelector("tr[data-item]:not(.away)"));
}

export function showCompany(name) {
  company = name;
  if (byId("grid-company")) byId("grid-company").value = name;
  filterRows();
}

function showView(name) {
  if (byId("figures").contains(document.activeElement)) document.activeElement.blur();
  view = name;
  filterRows();
  byId("figures").closest(".scrolls").scrollTop = 0;
}

filters.addEventListener("click", ({ target }) => target.dataset.view && showView(target.dataset.view));
lines.addEventListener("change", () => filterRows());
section.addEventListener("revealed", ({ target }) => {
  const row = target.closest("tr[data-item]");
  if (target.closest("#departures") && view !== "departures") showView("departures");
  if (!row) return;
  if (target.matches("input") && !inCompany(target)) showCompany(company ? "" : "parent");
  if (!row.matches(".away")) return;
  showView(row.parentElement.dataset.statement);
  for (const part of [row, row.parentElement]) part.classList.remove("away");
});
