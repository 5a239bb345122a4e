// What the grid shows in place of its inputs: rounded amounts, sums, share and growth, and the selected cell in full.
import { allRows, cellsIn, filterRows } from "./filters.js";

const byId = (id) => document.getElementById(id);
const section = byId("statements");
const isCell = (element) => element.matches("#grid input");
let known = {};
let drawnGrid, selected, period;

// The server's word on a cell lapses as soon as its input holds something else.
const stateOf = (input) => (known[input.name]?.value === input.value ? known[input.name] : { shown: input.value });

function paint(input) {
  const { shown = "", sum, origin } = stateOf(input);
  const cell = input.parentElement;
  if (shown && cell.firstElementChild === input) cell.prepend(Object.assign(document.createElement("span"), { ariaHidden: "true" }));
  if (cell.firstElementChild === input) return;
  if (cell.firstElementChild.textContent !== shown) cell.firstElementChild.textContent = shown;
  for (const name of ["holds", "differs"]) cell.classList.toggle(name, sum === name);
  if (origin) input.title = origin;
  else input.removeAttribute("title");
}

export function paintCells(states = known) {
  known = states;
  const grid = byId("grid");
  filterRows(grid === drawnGrid);
  if (grid !== drawnGrid) byId("grid-add")?.replaceChildren(byId("grid-add").options[0], byId("further-periods").content.cloneNode(true));
  grid.querySelectorAll("input").forEach(paint);
  paintBeside();
  if (grid !== drawnGrid) showLatest();
  drawnGrid = grid;
  describe();
  section.dispatchEvent(new Event("painted"));
}

// Where the columns do not all fit, the latest matter most.
function showLatest() {
  const frame = byId("grid").closest(".scrolls");
  if (!frame.contains(document.activeElement)) frame.scrollLeft = frame.scrollWidth;
}

function paintBeside() {
  const rows = allRows();
  const periods = cellsIn(rows[0]).map((input) => input.dataset.year);
  const shown = [period, byId("grid").dataset.latest, periods.at(-1)].find((name) => periods.includes(name));
  for (const head of byId("grid").querySelectorAll("th[data-period]")) head.classList.toggle("selected", head.dataset.period === shown);
  for (const row of rows) {
    const input = byId(`statements.${shown}.${row.dataset.item}`);
    const { share = "", growth = "" } = input ? stateOf(input) : {};
    [share, growth].forEach((text, index) => {
      const cell = row.cells[row.cells.length - 2 + index];
      if (cell.textContent !== text) cell.textContent = text;
    });
  }
}

function describe() {
  const line = byId("cell-origin");
  const input = selected && byId(selected);
  if (!input) return line.replaceChildren();
  const { exact, origin, note, link, is_page: isPage } = stateOf(input);
  const text = [`${input.ariaLabel}${exact ? ` = ${exact}` : ""}`, note, origin && `${line.dataset.label} ${origin}`].filter(Boolean).join(" · ");
  // Redrawing the same link could swallow a click on it.
  if (line.lastChild?.textContent === text) return;
  line.replaceChildren(text);
  if (!link) return;
  const opener = { href: link, target: "source", title: `${input.ariaLabel} · ${exact} · ${byId("grid").tHead.rows[0].cells[0].textContent.replace(" · ", " ")}`, className: isPage ? "opens-page" : "" };
  line.prepend(Object.assign(document.createElement("a"), opener, { textContent: line.dataset.open }));
}

section.addEventListener("opened", showLatest);
section.addEventListener("focusin", ({ target }) => {
  if (!isCell(target)) return;
  selected = target.id;
  describe();
  if (period === target.dataset.year) return;
  period = target.dataset.year;
  paintBeside();
});
for (const type of ["input", "written"]) section.addEventListener(type, ({ target }) => isCell(target) && paint(target));
// Under another filter the bar would describe a cell that is out of sight.
byId("grid-filters").addEventListener("click", () => {
  selected = null;
  describe();
});
