// The list of what the user did, as changes to fields. undo.js walks it.
import { readFields, same } from "./fields.js";

const MOST_STEPS = 500;
const PAUSE_MS = 1500;
const sheet = document.getElementById("sheet");

export const done = [];
export const undone = [];
// Fields that hold someone else's change, with how many times that has happened.
export const merges = new Map();

let recorded = readFields();
// The run of typing that the last step holds, while more can join it.
let run = null;

// `changes` maps a field's name to its value before and after.
export const stepOf = (changes) => ({ changes, merges: new Map(merges) });

// Runs `write`, whose changes to the form are not the user's.
export function unrecorded(write) {
  const result = write();
  recorded = readFields();
  return result;
}

export const recordedValue = (name) => recorded.get(name);

export function endRun() {
  run = null;
}

export function noteMerge(name) {
  merges.set(name, (merges.get(name) ?? 0) + 1);
  if (done.at(-1)?.changes.has(name)) endRun();
}

export function forgetHistory() {
  done.length = undone.length = 0;
  endRun();
}

// Returns the step that now holds the change, if there was one.
export function record(joins = false) {
  const now = readFields();
  const changed = [...now].filter(([name, value]) => name !== "unit" && recorded.has(name) && !same(value, recorded.get(name)));
  const previous = recorded;
  recorded = now;
  if (!changed.length) return null;
  if (!joins || !run) done.push(stepOf(new Map()));
  const step = done.at(-1);
  for (const [name, after] of changed) step.changes.set(name, { before: step.changes.get(name)?.before ?? previous.get(name), after });
  if (done.length > MOST_STEPS) done.shift();
  undone.length = 0;
  sheet.dispatchEvent(new Event("step"));
  return step;
}

const kindOf = (type = "") => (/^insert(Text|Composition|FromComposition)|^deleteComposition/.test(type) ? "typing" : /^deleteContent/.test(type) && "deleting");

sheet.addEventListener("input", ({ target, inputType, isComposing }) => {
  if (inputType?.startsWith("history")) return;
  // A choice is recorded on `change`, with whatever follows from it.
  if (target.matches("select, [type=radio], [type=checkbox]")) return;
  const kind = kindOf(inputType);
  // A figure is one step however slowly it is typed, and so is what an input method composes.
  const prompt = run?.composing || !target.matches("textarea") || Date.now() - run?.at < PAUSE_MS;
  const joins = kind && run?.target === target && run.kind === kind && prompt;
  if (record(joins) || joins) run = { target, kind, at: Date.now(), composing: isComposing };
});
sheet.addEventListener("compositionend", () => run && Object.assign(run, { composing: false, at: Date.now() }));
sheet.addEventListener("change", ({ target }) => {
  record(run?.target === target);
  endRun();
});
// A new row takes the focus, and is recorded here.
sheet.addEventListener("focusin", () => {
  record();
  endRun();
});
sheet.addEventListener("pointerdown", () => run && (run.kind = null));
sheet.addEventListener("keydown", ({ key, isComposing }) => {
  if (run && !isComposing && /^(Arrow|Page|Home|End)/.test(key)) run.kind = null;
});
