// Undo for pages whose scripts write into fields. The browser's own skips those writes and undoes something older.
const PAUSE_MS = 1500;

export function onUndoKeys(undo, redo) {
  document.addEventListener("keydown", (event) => {
    // An input method has its own use for these keys while it composes.
    if (!(event.ctrlKey || event.metaKey) || event.altKey || event.isComposing) return;
    // With an input method or another alphabet switched on, `key` is no Latin letter.
    const letter = /^[a-z]$/i.test(event.key) ? event.key.toLowerCase() : event.code.replace("Key", "").toLowerCase();
    if (letter !== "z" && !(letter === "y" && event.ctrlKey)) return;
    event.preventDefault();
    if (letter === "y" || event.shiftKey) redo();
    else undo();
  });
}

// For a form with fixed fields. Call it after adding the listeners that write, so that their writes join the step.
export function keepHistory(form, afterWriting) {
  const fields = [...form.querySelectorAll("input:not([type=hidden]), select, textarea")];
  const part = (field) => (field.matches("[type=checkbox], [type=radio]") ? "checked" : "value");
  const read = () => fields.map((field) => field[part(field)]);
  const done = [];
  const undone = [];
  let now = read();
  let run = null;

  function record(joins) {
    const before = now;
    now = read();
    if (now.every((value, index) => value === before[index])) return;
    if (!joins) done.push(before);
    undone.length = 0;
  }

  function write(values) {
    const written = fields.filter((field, index) => field[part(field)] !== values[index]);
    for (const field of written) field[part(field)] = values[fields.indexOf(field)];
    now = values;
    afterWriting(written);
    return written;
  }

  function reverse(from, to) {
    run = null;
    while (from.length) {
      const before = now;
      const [first] = write(from.pop());
      if (!first) continue;
      to.push(before);
      first.focus({ preventScroll: true });
      return first.scrollIntoView({ block: "center", behavior: "instant" });
    }
  }
  const undo = () => reverse(done, undone);
  const redo = () => reverse(undone, done);

  form.addEventListener("input", ({ target, inputType = "", isComposing }) => {
    if (inputType.startsWith("history")) {
      // From the browser's menu: put its change back, and take our own step.
      write(now);
      return inputType === "historyUndo" ? undo() : redo();
    }
    const typing = /^(insert(Text|Composition)|deleteContent)/.test(inputType);
    const prompt = run?.composing || !target.matches("textarea") || Date.now() - run?.at < PAUSE_MS;
    record(typing && run?.typing && run.target === target && prompt);
    run = { target, typing, at: Date.now(), composing: isComposing };
  });
  form.addEventListener("compositionend", () => run && Object.assign(run, { composing: false, at: Date.now() }));
  form.addEventListener("change", ({ target }) => {
    record(run?.target === target);
    run = null;
  });
  form.addEventListener("paste", () => {
    record(false);
    run = null;
  });
  onUndoKeys(undo, redo);
}
