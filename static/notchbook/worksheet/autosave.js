// Send what changed, one request at a time, each field with the value that its change started from.
import { paintCells } from "./cells.js";
import { display, note } from "./display.js";
import { entriesOf, nameOf, readFields } from "./fields.js";
import { forgetHistory } from "./history.js";
import { isComposing, takeIn } from "./intake.js";
import { refreshLists } from "./panes.js";
import { bases, changedFields, fieldsToSend, markTaken } from "./tracking.js";

const IDLE_MS = 2500;
const RETRY_MS = 5000;
const TIMEOUT_MS = 40000;
const byId = (id) => document.getElementById(id);
const sheet = byId("sheet");
const status = byId("save-status");
// A what-if is stored nowhere, so each of its requests repeats the earlier changes.
const isScratch = "scratch" in sheet.dataset;
const earlier = new Map();

let state = JSON.parse(byId("first-state").textContent);
// The last answer in full, even while the page shows less of it.
let latest = state;
// What stands beside the factors is not sent while their section is closed.
let factorsAreBehind = false;
const factorsShow = () => byId("adjustments").matches(".current");
let seen = state.seen;
let queue = Promise.resolve(true);
let typingIn = null;
// Changes whose request got no answer. The server may have taken them, so they go again before any later ones.
let unanswered = null;
let leaving = false;
let pressed = Promise.resolve();
let idleTimer, retryTimer;

export const hasUnsaved = () => !isScratch && !leaving && changedFields().size > 0;
export const savedUnit = () => state.unit;
export const isReady = () => state.ready;

// Resolves to whether the server took the changes. `extra` is sent even if nothing changed.
export function save(extra = {}) {
  queue = queue.then(() => send(extra));
  return queue;
}

export function saveAll() {
  // Half-composed text is not yet what the user means.
  if (!isComposing()) typingIn = null;
  return save();
}

// Resolves to the server's answer, or to null once the trouble has been shown.
export async function post(url, extra = {}, fields = new Map()) {
  const body = new URLSearchParams([...new Map([...earlier, ...fields])].flatMap(([name, value]) => entriesOf(name, value)));
  const started = JSON.stringify(Object.fromEntries([...fields.keys()].map((name) => [name, bases.get(name)])));
  const { shape, added } = byId("figures").dataset;
  const page = { seen, bases: started, shape, added, page_unit: sheet.dataset.unit };
  for (const [name, value] of Object.entries({ ...page, ...extra })) body.set(name, value);
  let refusal = byId("trouble").dataset.unreachable;
  try {
    const headers = { "X-CSRFToken": csrfToken() };
    const response = await fetch(url, { method: "POST", body, headers, signal: AbortSignal.timeout(TIMEOUT_MS) });
    if (response.status === 503) {
      refusal = await reasonIn(response) || refusal;
    } else {
      const answer = await response.json();
      return response.ok ? answer : showTrouble(answer);
    }
  } catch {
    // Unreachable, too slow, or not an answer of ours: all are tried again.
  }
  if (fields.size) unanswered = fields;
  clearTimeout(retryTimer);
  retryTimer = setTimeout(save, RETRY_MS);
  return showTrouble({ refusal });
}

// A busy server says why. A proxy's own error page is not worth showing.
async function reasonIn(response) {
  const type = response.headers.get("Content-Type") ?? "";
  if (type.includes("json")) return (await response.json()).refusal;
  return type.startsWith("text/plain") ? response.text() : "";
}

export function reload() {
  leaving = true;
  location.reload();
}

// Signing in again in another tab changes the token; the cookie has the new one.
function csrfToken() {
  return document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? sheet.dataset.token;
}

async function send(extra) {
  const again = unanswered;
  unanswered = null;
  if (again && !(await exchange({}, again))) return settle(false);
  const fields = fieldsToSend(typingIn && nameOf(typingIn));
  if (!fields.size && !Object.keys(extra).length && !(factorsAreBehind && factorsShow())) return settle(true);
  return settle(await exchange(extra, fields));
}

async function exchange(extra, fields) {
  setStatus("busy");
  const page = { held: Object.values(latest.marks).join(" "), closed: factorsShow() ? "" : "adjustments" };
  const answer = await post(sheet.dataset.action, { ...extra, ...page }, fields);
  if (!answer) return false;
  factorsAreBehind = Boolean(page.closed);
  latest = withHeldColumns(answer);
  await pressed;
  markTaken(fields, answer.understood);
  if (isScratch) for (const [name, value] of fields) earlier.set(name, value);
  const newUnit = answer.unit !== sheet.dataset.unit;
  if (newUnit && !fields.has("unit") && changedFields(byId("figures")).size) {
    // A figure is being typed in the old unit, so the page stays in it until that is sent.
    state = { ...answer, values: null, figures: null, grid: {}, cells: {}, text: {} };
  } else {
    state = answer;
    sheet.dataset.unit = state.unit;
    setSeen(state.seen);
    if (newUnit) forgetHistory();
  }
  display(state);
  takeIn(state, newUnit);
  paintCells(state.grid);
  refreshLists();
  if (state.news) note(state.news);
  return true;
}

// The server leaves out each column that is as the page last had it, and the unchanged cells of a patched one.
function withHeldColumns(answer) {
  for (const [name, cell] of Object.entries(latest.grid)) {
    const period = name.split(".")[1];
    const isKept = answer.marks[period] === latest.marks[period] || answer.patched.includes(period);
    if (!isKept || name in answer.grid) continue;
    answer.grid[name] = cell;
    if (answer.values) answer.values[name] = cell.value;
  }
  return answer;
}

function settle(taken) {
  byId("trouble").hidden = taken;
  setStatus(!taken ? "failed" : changedFields().size ? "typing" : "saved");
  return taken;
}

function setStatus(name) {
  status.dataset.state = name;
  status.textContent = status.dataset[name] ?? state.status;
}

function setSeen(count) {
  seen = count;
  for (const input of document.querySelectorAll("input[name=seen]")) input.value = count;
}

function showTrouble(answer) {
  if (isScratch && "seen" in answer) setSeen(answer.seen);
  byId("trouble-cause").textContent = answer.refusal;
  byId("trouble").hidden = false;
  return null;
}

byId("clashes").addEventListener("click", ({ target }) => {
  const { clash, choice } = target.dataset;
  if (clash) save({ clash, choice });
});

byId("adjustments").addEventListener("opened", () => queue.then(() => factorsAreBehind && save()));
sheet.addEventListener("change", saveAll);
sheet.addEventListener("submit", (event) => event.target.matches(".sheet-form") && event.preventDefault());

// Long text is saved in pauses too, but never while an input method is still composing.
function noteTyping({ target }) {
  if (target.matches("select, [type=radio], [type=checkbox], [type=file]")) return;
  typingIn = target;
  setStatus("typing");
  clearTimeout(idleTimer);
  if (target.matches("textarea") && !isComposing()) idleTimer = setTimeout(saveAll, IDLE_MS);
}
sheet.addEventListener("input", noteTyping);
sheet.addEventListener("compositionend", noteTyping);
// Typing that ends where it began fires no change.
sheet.addEventListener("focusout", () => {
  if (typingIn) saveAll();
  // The field that was left may be waiting for a colleague's change.
  setTimeout(() => takeIn(state));
});
document.addEventListener("visibilitychange", () => {
  if (document.hidden) saveAll();
  else if ("editable" in sheet.dataset) save({ refresh: "on" });
});
document.addEventListener("keydown", (event) => {
  if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  saveAll();
});
window.addEventListener("beforeunload", (event) => hasUnsaved() && event.preventDefault());

// Leaving a field redraws the panel; a click in the panel must land before its target is replaced.
byId("panel").addEventListener("pointerdown", () => {
  pressed = new Promise((resolve) => {
    document.addEventListener("click", resolve, { once: true });
    setTimeout(resolve, 500);
  });
});

markTaken(readFields(), state.values);
display(state);
paintCells(state.grid);
refreshLists();
setStatus("saved");
