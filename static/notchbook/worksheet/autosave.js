// Send what changed, one request at a time, each naming the save that it builds on.
import { display } from "./display.js";
import { changedParts, markAllTaken, markTaken, partOf } from "./tracking.js";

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
let seen = state.seen;
let queue = Promise.resolve(true);
let typingIn = null;
let conflict = null;
let leaving = false;
let pressed = Promise.resolve();
let idleTimer, retryTimer;

export const hasUnsaved = () => !isScratch && !leaving && changedParts().size > 0;
export const isReady = () => state.ready;

// Resolves to whether the server took the changes. `extra` is sent even if nothing changed.
export function save(extra = {}) {
  queue = queue.then(() => send(extra));
  return queue;
}

export function saveAll() {
  typingIn = null;
  return save();
}

// Resolves to the server's answer, or to null once the trouble has been shown.
export async function post(url, extra = {}, parts = []) {
  const body = new URLSearchParams([...new Map([...earlier, ...parts]).values()].flat());
  const page = { seen, shape: byId("figures").dataset.shape, page_unit: sheet.dataset.unit };
  for (const [name, value] of Object.entries({ ...page, ...extra })) body.set(name, value);
  try {
    const headers = { "X-CSRFToken": csrfToken() };
    const response = await fetch(url, { method: "POST", body, headers, signal: AbortSignal.timeout(TIMEOUT_MS) });
    const answer = await response.json();
    return response.ok ? answer : showTrouble(answer);
  } catch {
    clearTimeout(retryTimer);
    retryTimer = setTimeout(save, RETRY_MS);
    return showTrouble({ refusal: byId("trouble").dataset.unreachable });
  }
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
  const parts = changedParts();
  if (typingIn) parts.delete(partOf(typingIn));
  if (!parts.size && !Object.keys(extra).length) return settle(true);
  setStatus("busy");
  const answer = await post(sheet.dataset.action, extra, parts);
  if (!answer) return settle(false);
  markTaken(parts);
  if (isScratch) for (const [part, entries] of parts) earlier.set(part, entries);
  state = answer;
  conflict = null;
  byId("conflict").replaceChildren();
  sheet.dataset.unit = state.unit;
  setSeen(state.seen);
  await pressed;
  display(state);
  return settle(true);
}

function settle(taken) {
  byId("trouble").hidden = taken && !conflict;
  setStatus(!taken || conflict ? "failed" : changedParts().size ? "typing" : "saved");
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
  // Redrawing the same buttons could swallow a click on one of them.
  if (answer.conflict !== conflict?.conflict) byId("conflict").innerHTML = answer.conflict ?? "";
  conflict = answer.conflict ? answer : null;
  if (isScratch && "seen" in answer) setSeen(answer.seen);
  byId("trouble-cause").textContent = answer.refusal;
  byId("trouble").hidden = false;
  return null;
}

byId("conflict").addEventListener("click", async ({ target }) => {
  const choice = target.dataset.resolve;
  typingIn = null;
  if (choice === "theirs" || (choice === "mine" && await save({ seen: conflict.seen }))) reload();
});

sheet.addEventListener("change", saveAll);
sheet.addEventListener("submit", (event) => event.target.matches(".sheet-form") && event.preventDefault());

// Long text is saved in pauses too, but never while an input method is still composing.
function noteTyping({ target, isComposing }) {
  if (target.matches("select, [type=radio], [type=checkbox], [type=file]")) return;
  typingIn = target;
  setStatus("typing");
  clearTimeout(idleTimer);
  if (target.matches("textarea") && !isComposing) idleTimer = setTimeout(saveAll, IDLE_MS);
}
sheet.addEventListener("input", noteTyping);
sheet.addEventListener("compositionend", noteTyping);
// Typing that ends where it began fires no change.
sheet.addEventListener("focusout", () => typingIn && saveAll());
document.addEventListener("visibilitychange", () => document.hidden && saveAll());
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

markAllTaken();
display(state);
setStatus("saved");
