// The statements grid: keys as in a spreadsheet, block paste, and further columns.
import { post, save } from "./autosave.js";
import { paintCells } from "./cells.js";
import { placeBlock, unitsNamed } from "./clipboard.js";
import { note } from "./display.js";
import { cellsIn, showCompany, shownRows } from "./filters.js";
import { endRun, record } from "./history.js";
import { inTurn, undo } from "./undo.js";

const CAPTIONS_NAMED = 8;
const byId = (id) => document.getElementById(id);
const section = byId("statements");
const isCell = (element) => element.matches("#grid input");
let valueOnEntry = "";

function move(from, down, right) {
  const rows = shownRows().map(cellsIn);
  const row = rows.findIndex((cells) => cells.includes(from));
  const next = rows[row + down]?.[rows[row].indexOf(from) + right];
  if (next) next.focus();
  else from.dispatchEvent(new Event("change", { bubbles: true }));
}

section.addEventListener("keydown", (event) => {
  const cell = event.target;
  // An input method uses Enter and the arrows to choose its characters.
  if (!isCell(cell) || event.isComposing || event.keyCode === 229 || event.altKey || event.ctrlKey || event.metaKey) return;
  const step = {
    Enter: [event.shiftKey ? -1 : 1, 0],
    ArrowDown: [1, 0],
    ArrowUp: [-1, 0],
    ArrowLeft: !event.shiftKey && cell.selectionStart === 0 && [0, -1],
    ArrowRight: !event.shiftKey && cell.selectionEnd === cell.value.length && [0, 1],
  }[event.key];
  if (step) {
    event.preventDefault();
    move(cell, ...step);
  } else if (event.key === "Escape") {
    fill(new Map([[cell, valueOnEntry]]));
    cell.select();
  }
});

section.addEventListener("focusin", ({ target }) => {
  if (!isCell(target)) return;
  valueOnEntry = target.value;
  target.select();
});

// Esc must not bring back what an undo or a colleague has replaced.
section.addEventListener("written", ({ target }) => {
  if (target !== document.activeElement || !isCell(target)) return;
  valueOnEntry = target.value;
  target.select();
});

// Returns whether anything changed.
function fill(values) {
  // The grid may have been redrawn while a paste waited for the server.
  for (const [input, value] of values) (byId(input.id) ?? input).value = value;
  paintCells();
  endRun();
  const step = record();
  section.dispatchEvent(new Event("change", { bubbles: true }));
  return Boolean(step);
}

// Returns the inputs that were blank.
function confirmNil(inputs) {
  const blanks = inputs.filter((input) => input && !input.value.trim());
  fill(new Map(blanks.map((input) => [input, "0"])));
  return blanks;
}

section.addEventListener("click", ({ target }) => {
  if (!target.matches("[data-nil]")) return;
  confirmNil([...target.closest("tr").querySelectorAll("[data-never-blank]")])[0]?.focus({ preventScroll: true });
});

byId("panel").addEventListener("click", ({ target }) => {
  const { nilCells, done } = target.dataset;
  if (!nilCells) return;
  const blanks = confirmNil(nilCells.split(" ").map(byId));
  note(`${done} ${blanks.length}`);
  byId("panel").focus({ preventScroll: true });
});

async function addColumns(name) {
  await save();
  const { added } = byId("figures").dataset;
  if (!added.split(" ").includes(name)) await save({ added: `${name} ${added}` });
}

async function chooseCompany(name, period = name) {
  if (period) await addColumns(period);
  showCompany(name);
  paintCells();
}

byId("grid-company")?.addEventListener("change", ({ target }) => chooseCompany(target.value));
byId("grid-add")?.addEventListener("change", ({ target: { value } }) => value && chooseCompany(value.startsWith("parent") ? "parent" : "", value));

async function itemsNamed(captions) {
  return (await post(byId("paste-report").dataset.url, { captions: captions.join("\n") }))?.items;
}

section.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain");
  if (!isCell(event.target) || !/[\t\r\n]/.test(text)) return;
  event.preventDefault();
  inTurn(() => pasteBlock(text, event.target));
});

async function pasteBlock(text, cell) {
  const report = byId("paste-report");
  const units = unitsNamed(text);
  // Figures in another unit would look right and be out by thousands.
  const misfit = units.some((unit) => unit !== (byId("unit")?.value ?? byId("sheet").dataset.unit));
  report.classList.toggle("text-danger", misfit);
  if (misfit) {
    forgetPaste();
    report.textContent = `${report.dataset.misfit} ${units.join(", ")}`;
    return;
  }
  const { values, outside, unmatched, repeated, noted, assumedYears, unplaced } = await placeBlock(text, cell, itemsNamed);
  const changed = fill(values);
  const named = (captions) => captions.slice(0, CAPTIONS_NAMED).join(", ") + (captions.length > CAPTIONS_NAMED ? ` … (${captions.length})` : "");
  report.textContent = [
    `${report.dataset.pasted} ${values.size}`,
    assumedYears.length && `${report.dataset.assumed} ${assumedYears.join(", ")}`,
    unplaced.length && `${report.dataset.headings} ${named(unplaced)}`,
    outside && `${report.dataset.outside} ${outside}`,
    unmatched.length && `${report.dataset.unmatched} ${named(unmatched)}`,
    repeated.length && `${report.dataset.repeated} ${named([...new Set(repeated)])}`,
    noted.length && `${report.dataset.noted} ${named(noted)}`,
  ].filter(Boolean).join(" · ");
  byId("undo-paste").hidden = !changed;
}

function forgetPaste() {
  byId("paste-report").textContent = "";
  byId("undo-paste").hidden = true;
}

// The button is there only while the paste is the last step.
byId("undo-paste").addEventListener("click", undo);
byId("sheet").addEventListener("step", () => { byId("undo-paste").hidden = true; });
byId("sheet").addEventListener("reversed", forgetPaste);
section.addEventListener("input", ({ target }) => isCell(target) && forgetPaste());
