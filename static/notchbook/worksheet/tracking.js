// Which fields differ from what the server last took, and what each change started from.
import { inputsNamed, readFields, same } from "./fields.js";

// Each field as the page held it when last in step with the server, and the server's own spelling of that.
const taken = new Map();
export const bases = new Map();

export const partOf = (name) => inputsNamed(name)[0]?.closest("[data-group]")?.dataset.group ?? name;

export function changedFields(scope) {
  return new Map([...readFields(scope)].filter(([name, value]) => !same(taken.get(name), value)));
}

// The fields of a `data-group` depend on each other, so they are sent together.
export function fieldsToSend(heldBack) {
  const parts = new Set([...changedFields().keys()].map(partOf));
  if (heldBack) parts.delete(partOf(heldBack));
  const groups = [...document.querySelectorAll("#sheet [data-group]")].filter((group) => parts.has(group.dataset.group));
  return new Map([...[...changedFields()].filter(([name]) => parts.has(partOf(name))), ...groups.flatMap((group) => [...readFields(group)])]);
}

// The server leaves out the grid's blank cells.
export const valueIn = (values, name) => values?.[name] ?? (values && name.startsWith("statements.") ? "" : undefined);

export function markTaken(fields, values) {
  for (const [name, value] of fields) {
    taken.set(name, value);
    if (values) bases.set(name, valueIn(values, name));
  }
}
