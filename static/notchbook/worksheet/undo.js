// Undo and redo. The browser's own knows nothing of pastes, rows or choices, and reaches fields out of sight.
import { onUndoKeys } from "../undoing.js";
import { post, saveAll } from "./autosave.js";
import { flash, note } from "./display.js";
import { nameOf, placeOf, readFields, same, writeField } from "./fields.js";
import { done, endRun, merges, recordedValue, stepOf, undone, unrecorded } from "./history.js";
import { isComposing } from "./intake.js";
import { reveal } from "./panes.js";
import { numberRows } from "./rows.js";

const sheet = document.getElementById("sheet");
const words = document.getElementById("sheet-note").dataset;
let turn = Promise.resolve();

// A paste waits for the server, and an undo pressed meanwhile must wait for the paste.
export const inTurn = (work) => (turn = turn.then(work).catch(reportError));
export const undo = () => inTurn(() => reverse(done, undone, words.undone));
const redo = () => inTurn(() => reverse(undone, done, words.redone));

const isShown = (name) => placeOf(name) && !placeOf(name).closest("[hidden]");
const isIdle = (step) => [...step.changes.values()].every(({ before, after }) => same(before, after));

async function reverse(from, to, message) {
  if (sheet.inert || document.querySelector("dialog[open]")) return;
  endRun();
  while (from.length && isIdle(from.at(-1))) from.pop();
  const step = from.at(-1);
  if (!step) return;
  const names = [...step.changes.keys()];
  const skip = (why) => void (from.pop(), note(why));
  // The step just undone may be about to bring these fields back.
  if (!names.every(isShown) && !(await saveAll())) return;
  if (from.at(-1) !== step) return;
  if (!names.every(isShown)) return skip(words.gone);

  const now = readFields();
  const side = (pick) => Object.fromEntries(names.map((name) => [name, pick(name)]));
  let values = side((name) => step.changes.get(name).before);
  if (names.some((name) => merges.get(name) !== step.merges.get(name))) {
    const sides = { before: values, after: side((name) => step.changes.get(name).after), now: side((name) => now.get(name)) };
    const answer = await post(words.url, Object.fromEntries(Object.entries(sides).map(([key, each]) => [key, JSON.stringify(each)])));
    if (!answer || from.at(-1) !== step || !same([...now], [...readFields()])) return;
    if (!answer.values) return skip(words.overtaken);
    values = answer.values;
  }

  from.pop();
  to.push(stepOf(new Map(names.map((name) => [name, { before: now.get(name), after: values[name] }]))));
  const written = unrecorded(() => {
    const inputs = names.flatMap((name) => writeField(name, values[name]));
    numberRows();
    return inputs;
  });
  show(written, names, now);
  note(`${message} ${names.length}`);
  sheet.dispatchEvent(new Event("reversed"));
  saveAll();
}

function show(written, names, earlier) {
  const places = written.length ? written : names.map(placeOf);
  const input = written[0] ?? places[0].querySelector("[data-add-row]") ?? places[0];
  reveal(input);
  input.focus({ preventScroll: true });
  const old = earlier.get(input.name);
  if (input.matches("textarea") && typeof old === "string") {
    let kept = 0;
    while (kept < Math.min(old.length, input.value.length) && old.at(-1 - kept) === input.value.at(-1 - kept)) kept += 1;
    input.setSelectionRange(input.value.length - kept, input.value.length - kept);
  }
  flash(...places.map((place) => place.closest("label") ?? place));
  if (input.offsetHeight > innerHeight / 2 && input.matches("textarea")) {
    // In a long text the change may still be out of sight. Focusing afresh scrolls to the caret.
    input.blur();
    input.focus();
  }
}

onUndoKeys(undo, redo);

// The browser's Edit and context menus. Where one cannot be stopped beforehand, its change is put back.
for (const type of ["beforeinput", "input"]) {
  document.addEventListener(type, (event) => {
    if (!event.inputType?.startsWith("history")) return;
    if (type === "beforeinput" && !event.cancelable) return;
    event.preventDefault();
    event.stopPropagation();
    const name = nameOf(event.target);
    if (type === "input" && recordedValue(name) !== undefined) writeField(name, recordedValue(name));
    if (!isComposing()) (event.inputType === "historyUndo" ? undo : redo)();
  }, true);
}
