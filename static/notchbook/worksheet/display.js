// Show the server's answer. Nothing here replaces a field that holds unsent typing.
import { numberRows } from "./rows.js";
import { changedParts, markAllTaken, markTaken } from "./tracking.js";

const byId = (id) => document.getElementById(id);

// A fault may name a place finer than any element: fall back to what contains it.
export function elementFor(place) {
  for (let path = place.split("."); path.length; path.pop()) {
    const element = byId(path.join("."));
    if (element) return element;
  }
  return null;
}

export function display(state) {
  if (state.figures) replaceFigures(state.figures);
  numberRows();
  for (const part of document.querySelectorAll("[data-shown]")) part.hidden = !state.shown.includes(part.dataset.shown);
  for (const [id, html] of Object.entries(state.html)) replaceInside(byId(id), html);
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
function replaceFigures(html) {
  if (changedParts(byId("figures")).size) return;
  const focused = document.activeElement.id;
  byId("figures").outerHTML = html;
  markAllTaken(byId("figures"));
  if (focused && document.activeElement === document.body) byId(focused)?.focus();
}

function showAsUnderstood(input, { value, origin }) {
  if (!input) return;
  if (origin) input.title = origin;
  else input.removeAttribute("title");
  if (input === document.activeElement || changedParts(input.parentElement).size) return;
  input.value = value;
  markTaken([[input.name, [[input.name, value]]]]);
}

function showErrors(errors) {
  for (const note of document.querySelectorAll("#sheet .field-error")) note.remove();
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
