// Which parts of the form differ from what the server last took. A part is one input, or a `data-group`.

const sheet = document.getElementById("sheet");
const taken = new Map();

export const partOf = (input) => input.closest("[data-group]")?.dataset.group ?? input.name;

function read(scope) {
  const parts = new Map();
  for (const input of scope.querySelectorAll(".sheet-form [name]")) {
    const entries = parts.get(partOf(input)) ?? [];
    parts.set(partOf(input), entries);
    if (input.type === "checkbox") entries.push([input.name, input.checked ? "on" : ""]);
    else if (input.type !== "radio" || input.checked) entries.push([input.name, input.value]);
  }
  return parts;
}

export function changedParts(scope = sheet) {
  return new Map([...read(scope)].filter(([part, entries]) => taken.get(part) !== JSON.stringify(entries)));
}

export function markTaken(parts) {
  for (const [part, entries] of parts) taken.set(part, JSON.stringify(entries));
}

export const markAllTaken = (scope = sheet) => markTaken(read(scope));
