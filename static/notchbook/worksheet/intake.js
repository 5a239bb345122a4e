// Bring into the form what others have saved. A field that must wait is merged by its next save.
import { placeOf, readFields, same, writeField } from "./fields.js";
import { noteMerge, unrecorded } from "./history.js";
import { numberRows } from "./rows.js";
import { bases, changedFields, markTaken, valueIn } from "./tracking.js";

let composing = false;
document.addEventListener("compositionstart", () => { composing = true; }, true);
for (const end of ["compositionend", "focusout"]) document.addEventListener(end, () => { composing = false; }, true);
export const isComposing = () => composing;

// `everything` includes the field with the focus.
export function takeIn({ values, clashing }, everything = false) {
  const unsent = changedFields();
  const written = [];
  unrecorded(() => {
    for (const name of readFields().keys()) {
      const value = valueIn(values, name);
      if (value === undefined || same(value, bases.get(name)) || unsent.has(name)) continue;
      const place = placeOf(name);
      const inUse = place.contains(document.activeElement) && !place.matches("select, [type=radio], [type=checkbox]");
      // The server trims text, which would take away the space or the new line that was just typed.
      const atRest = place.matches("textarea") && !composing && place.value === place.value.trim();
      if (inUse && atRest && !clashing.includes(name)) writeAroundCaret(place, value);
      else if (inUse && !everything) continue;
      else writeField(name, value);
      noteMerge(name);
      written.push(name);
    }
    numberRows();
  });
  if (written.length) markTaken([...readFields()].filter(([name]) => written.includes(name)), values);
}

function writeAroundCaret(area, text) {
  const { value: old, selectionStart, selectionEnd, selectionDirection } = area;
  area.value = text;
  area.setSelectionRange(moved(selectionStart, old, text), moved(selectionEnd, old, text), selectionDirection);
}

// The same place in the same paragraph, wherever that now is.
function moved(offset, old, text) {
  const [oldLines, lines, above] = [old, text, old.slice(0, offset)].map((each) => each.split("\n"));
  const line = oldLines[above.length - 1];
  const twins = above.slice(0, -1).filter((each) => each === line).length;
  const index = lines.flatMap((each, at) => (each === line ? [at] : []))[twins];
  if (index === undefined) return Math.max(0, text.startsWith(old.slice(0, offset)) ? offset : offset + text.length - old.length);
  return lines.slice(0, index).reduce((sum, each) => sum + each.length + 1, above.at(-1).length);
}
