// Read and write the form by field. A value is text, a list of rows for a table, or a list for the year weights.
import "./blank_rows.js";
import { numberRows } from "./rows.js";

const sheet = document.getElementById("sheet");
const WEIGHTS = "year_weights.percent";
const cellsOf = (row) => [...row.querySelectorAll("[name]")];

export const same = (one, other) => JSON.stringify(one) === JSON.stringify(other);
export const nameOf = (input) => input.closest("[data-rows]")?.dataset.rows ?? input.name;
export const inputsNamed = (name) => [...sheet.querySelectorAll(`.sheet-form [name="${CSS.escape(name)}"]`)];

// The element that shows a field, if the page has it.
export function placeOf(name) {
  const inputs = inputsNamed(name);
  const shown = inputs.find((input) => input.checked) ?? inputs[0];
  return shown?.closest("[data-rows]") ?? shown;
}

export function readFields(scope = sheet) {
  const values = new Map();
  for (const input of scope.querySelectorAll(".sheet-form [name]")) {
    const { name, type, value, checked } = input;
    const list = input.closest("[data-rows]");
    if (list && type === "hidden") values.set(name, [...list.querySelector("tbody").rows].map(readRow));
    else if (list) continue;
    else if (name === WEIGHTS) values.set(name, [...(values.get(name) ?? []), value]);
    else if (type === "checkbox") values.set(name, checked ? "on" : "");
    else if (type === "radio") values.set(name, checked ? value : values.get(name) ?? "");
    else values.set(name, value);
  }
  return values;
}

const readRow = (row) => Object.fromEntries(cellsOf(row).map((cell) => [cell.dataset.column, cell.value]));

// As a browser would send the field.
export function entriesOf(name, value) {
  if (!Array.isArray(value)) return [[name, value]];
  if (name === WEIGHTS) return value.map((weight) => [name, weight]);
  return [[name, "rows"], ...value.flatMap((row) => Object.entries(row).map(([key, cell]) => [`${name}.${key}`, cell]))];
}

// Returns the inputs whose content changed.
export function writeField(name, value) {
  const inputs = inputsNamed(name);
  const list = inputs[0].closest("[data-rows]");
  const written = list ? writeRows(list, value) : inputs.filter((input, index) => write(input, name === WEIGHTS ? value[index] ?? "" : value));
  for (const input of written) input.dispatchEvent(new Event("written", { bubbles: true }));
  return written;
}

function write(input, value) {
  if (input.matches("[type=radio], [type=checkbox]")) return (input.checked = input.value === value);
  if (input.value === value) return false;
  // A list that lacks the saved choice would show a blank, and later save it.
  if (input.matches("select") && ![...input.options].some((option) => option.value === value)) input.add(new Option(value, value));
  input.value = value;
  return true;
}

function writeRows(list, rows) {
  const body = list.querySelector("tbody");
  while (body.rows.length > rows.length) body.lastElementChild.remove();
  while (body.rows.length < rows.length) body.append(list.querySelector("template").content.cloneNode(true));
  const written = rows.flatMap((row, index) => cellsOf(body.rows[index]).filter((cell) => write(cell, row[cell.dataset.column] ?? "")));
  numberRows();
  return written;
}
