// Show the server's answer. Nothing here replaces a field that holds unsent typing.
import { fillBlankRows } from "./blank_rows.js";
import { readFields, same } from "./fields.js";
import { noteMerge, unrecorded } from "./history.js";
import { reveal } from "./panes.js";
import { numberRows } from "./rows.js";
import { bases, changedFields, markTaken, valueIn } from "./tracking.js";

const NOTE_MS = 6000;
const byId = (id) => document.getElementById(id);
let noteTimer, clashes;

export function note(text) {
  byId("sheet-note").textContent = text;
  clearTimeout(noteTimer);
  noteTimer = setTimeout(() => byId("sheet-note").replaceChildren(), NOTE_MS);
}

// Scrolls to the first, unless nothing covers it, and outlines them all.
export function flash(...elements) {
  const [first] = elements;
  if (!first) return;
  reveal(first);
  const { left, top, width, height } = first.getBoundingClientRect();
  const inSight = [top + 2, top + height - 2].every((y) => first.contains(document.elementFromPoint(left + width / 2, y)));
  if (!inSight) first.scrollIntoView({ block: "center", behavior: "instant" });
  for (const element of elements) (element.closest("#grid td") ?? element).animate({ boxShadow: ["inset 0 0 0 3px #1f5c99", "inset 0 0 0 3px transparent"] }, 1400);
}

// A fault may name a place finer than any element: fall back to what contains it.
export function elementFor(place) {
  for (let path = place.split("."); path.length; path.pop()) {
    const element = byId(path.join("."));
    if (element) return element;
  }
  return null;
}

export const display = (state) => unrecorded(() => draw(state));

function draw(state) {
  if (state.figures) replaceFigures(state);
  numberRows();
  for (const part of document.querySelectorAll("[data-shown]")) part.hidden = !state.shown.includes(part.dataset.shown);
  for (const [id, html] of Object.entries(state.html)) {
    // Redrawing the same buttons could swallow a click on one of them.
    if (id !== "clashes" || html !== clashes) replaceInside(byId(id), html);
  }
  clashes = state.html.clashes;
  for (const [id, text] of Object.entries(state.text)) byId(id)?.replaceChildren(text);
  for (const [id, cell] of Object.entries(state.cells)) showAsUnderstood(byId(id), cell);
  for (const button of document.querySelectorAll("[data-when-ready]")) button.ariaDisabled = String(!state.ready);
  for (const input of byId("grid").querySelectorAll("input")) {
    if (input.id in state.adjusted) input.parentElement.dataset.adjusted = state.adjusted[input.id];
    else delete input.parentElement.dataset.adjusted;
  }
  showErrors(state.errors);
}

function replaceInside(element, html) {
  if (!element) return;
  const opened = [...element.querySelectorAll("details[open]")].map((details) => details.dataset.step);
  const focused = element.contains(document.activeElement) && document.activeElement.getAttribute("href");
  element.innerHTML = html;
  for (const details of element.querySelectorAll("details[data-step]")) details.open = opened.includes(details.dataset.step);
  if (focused) element.querySelector(`[href="${CSS.escape(focused)}"]`)?.focus({ preventScroll: true });
}

// With unsent typing inside, the old block stays; the next answer brings the new one again.
function replaceFigures({ figures, values }) {
  if (changedFields(byId("figures")).size) return;
  const focused = document.activeElement.id;
  byId("figures").outerHTML = figures;
  fillBlankRows();
  const fields = readFields(byId("figures"));
  for (const name of fields.keys()) if (bases.has(name) && !same(bases.get(name), valueIn(values, name))) noteMerge(name);
  markTaken(fields, values);
  if (focused && document.activeElement === document.body) byId(focused)?.focus();
}

function showAsUnderstood(input, { value }) {
  if (!input) return;
  if (input === document.activeElement || changedFields(input.parentElement).size) return;
  input.value = value;
  markTaken([[input.name, value]]);
}

function showErrors(errors) {
  for (const old of document.querySelectorAll("#sheet .field-error")) old.remove();
  for (const input of document.querySelectorAll("#sheet [aria-invalid]")) {
    input.removeAttribute("aria-invalid");
    input.removeAttribute("aria-errormessage");
  }
  errors.forEach(({ field, text }, index) => {
    const element = elementFor(field);
    if (!element) return;
    const note = Object.assign(document.createElement("p"), { className: "field-error", id: `error-${index}`, textContent: text });
    if (element.matches("input, select, textarea")) {
      element.setAttribute("aria-invalid", "true");
      element.setAttribute("aria-errormessage", note.id);
      element.after(note);
    } else {
      (element.querySelector(":scope > [data-group]") ?? element).append(note);
    }
  });
}
