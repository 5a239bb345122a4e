// Choose a line, a period and a wording. A live figure that is selected is replaced.
import { pm } from "../../django_prose_editor/editor.js";
import { ask } from "../editor/server.js";
import { byId, element, onSearch, reporting } from "./elements.js";
import { settings } from "./values.js";

const [dialog, search, lines, period, wordings] = ["dialog", "search", "lines", "period", "wordings"].map((name) => byId(`figure-${name}`));
let editor, groups = [], periods = [], wantedPeriod, language, loading;

const selected = () => (editor.state.selection.node?.type.name === "live" ? editor.state.selection.node : null);

export function pickFigure(target) {
  editor = target;
  const attrs = selected()?.attrs;
  [search.value, wantedPeriod, language] = ["", attrs?.period ?? wantedPeriod, attrs?.language ?? ""];
  wordings.replaceChildren();
  dialog.showModal();
  loading = reporting(dialog, async () => {
    ({ groups } = await ask(settings.figures));
    await listLines(attrs?.line);
  });
}

function listLines(chosen) {
  const words = search.value.trim().toLowerCase();
  const matching = ([, label, names]) => `${label} ${names}`.toLowerCase().includes(words);
  const named = ([, label, names]) => label.toLowerCase() === words || names.toLowerCase().split("|").includes(words);
  const found = groups.map((group) => ({ ...group, lines: group.lines.filter(matching) })).filter((group) => group.lines.length);
  lines.replaceChildren(...found.map((group) => element("optgroup", { label: group.label }, ...group.lines.map(([id, label]) => new Option(label, id)))));
  const all = found.flatMap((group) => group.lines);
  lines.value = (all.find(([id]) => id === chosen) ?? all.find((line) => words && named(line)) ?? all[0])?.[0];
  return listPeriods();
}

async function listPeriods() {
  const line = lines.value;
  wordings.replaceChildren();
  const answer = line ? await ask(`${settings.figures}?${new URLSearchParams({ line, language })}`) : { periods: [] };
  if (line !== lines.value) return;
  ({ periods } = answer);
  period.replaceChildren(...periods.map((each) => new Option(each.label, each.period)));
  period.hidden = !periods[0]?.period;
  period.value = (periods.find((each) => each.period === wantedPeriod) ?? periods.find((each) => each.usual) ?? periods[0])?.period;
  listWordings();
}

function listWordings() {
  wordings.replaceChildren(...(periods[period.selectedIndex]?.wordings ?? []).map(({ label, text, node }) => {
    const onclick = () => insert(node);
    return element("button", { className: "list-group-item list-group-item-action", onclick }, text, element("small", {}, label));
  }));
}

function insert(json) {
  const { tr, selection } = editor.state;
  // Beside an exhibit there is no line to write on, so the nearest is taken.
  if (!selection.$from.parent.inlineContent) tr.setSelection(pm.state.TextSelection.between(selection.$to, selection.$to, 1));
  const marks = selected()?.marks ?? editor.state.storedMarks ?? tr.selection.$from.marks();
  editor.view.dispatch(tr.replaceSelectionWith(editor.schema.nodeFromJSON(json).mark(marks), false));
  dialog.close();
  editor.view.focus();
}

onSearch(search, () => (loading = reporting(dialog, listLines)));
lines.addEventListener("change", () => (loading = reporting(dialog, listPeriods)));
period.addEventListener("change", () => {
  wantedPeriod = period.value;
  listWordings();
});
for (const field of [search, lines]) {
  field.addEventListener("keydown", async (event) => {
    if (event.isComposing || !["Enter", ...(field === search ? ["ArrowDown"] : [])].includes(event.key)) return;
    event.preventDefault();
    if (event.key === "ArrowDown") return lines.focus();
    await loading;
    wordings.firstElementChild?.click();
  });
}
