// The writing page: it saves as people type, and catches up with their colleagues.
import { attach } from "../exhibits/nodes.js";
import { Chapter } from "./chapter.js";
import { locate } from "./marks.js";
import { addresses, ask, form, opening, tell, words } from "./server.js";
import { serve } from "./toolbar.js";

const PAUSE_MS = 800;
const LONGEST_UNSAVED_MS = 5000;
const CATCH_UP_MS = 20_000;
const byId = (id) => document.getElementById(id);

let timer, unsavedSince, trouble;
// Requests take turns, so that an old answer never follows a newer one.
let queue = Promise.resolve();

const chapters = [...document.querySelectorAll("#writing [data-key]")].map(
  (element) => new Chapter(element, opening.chapters[element.dataset.key], { changed, confirm }),
);
const unsaved = () => chapters.some((chapter) => chapter.dirty);

function changed() {
  unsavedSince ??= Date.now();
  later(Math.min(PAUSE_MS, unsavedSince + LONGEST_UNSAVED_MS - Date.now()));
  showStatus();
}

function later(delay) {
  clearTimeout(timer);
  timer = setTimeout(save, delay);
}

function inTurn(work) {
  queue = queue.then(work).then(() => (trouble = ""), (failure) => (trouble = failure.message)).then(() => {
    if (unsaved()) later(trouble ? LONGEST_UNSAVED_MS : PAUSE_MS);
    showStatus();
  });
  return queue;
}

// Resolves when all that can be saved has been.
export function save() {
  unsavedSince = null;
  return inTurn(async () => {
    if (trouble) await fetchState(); // It brings a fresh token.
    for (const chapter of chapters) {
      const answer = chapter.ready && (await chapter.save());
      if (answer) receive(answer);
    }
  });
}

async function fetchState() {
  receive(await ask(`${addresses.state}?${new URLSearchParams(chapters.map(({ key }) => ["key", key]))}`));
}

export function catchUp() {
  for (const chapter of chapters) chapter.tryAgain();
  return document.hidden ? save() : inTurn(fetchState);
}

function confirm(fingerprints) {
  save();
  inTurn(async () => {
    await ask(addresses.confirmText, form("passages", fingerprints.join())).catch((failure) => tell(failure.message));
    await fetchState();
  });
}

function receive(answer) {
  for (const chapter of chapters) if (answer.chapters[chapter.key]) chapter.receive(answer.chapters[chapter.key]);
  if (!byId("contents").contains(document.activeElement)) byId("contents").innerHTML = answer.contents;
  if (answer.news) tell(answer.news);
  showFindings();
  document.dispatchEvent(new Event("notchbook:text-synced"));
}

const carried = () => chapters.flatMap((chapter) => Object.values(chapter.state.carried));

function showFindings() {
  byId("carried").hidden = !carried().length;
  byId("carried-count").textContent = carried().length;
  if (byId("findings").contains(document.activeElement)) return;
  byId("findings").replaceChildren(...chapters.flatMap(({ editor, state }) => state.findings.map(({ text, message }) => {
    const [item, button, quote] = ["li", "button", "q"].map((tag) => document.createElement(tag));
    quote.textContent = text;
    button.append(text && quote, message);
    button.addEventListener("click", () => {
      editor.chain().focus().setTextSelection(locate(editor.state.doc, text) ?? editor.state.selection).scrollIntoView().run();
    });
    item.append(button);
    return item;
  })));
}

function showStatus() {
  const cause = unsaved() && (trouble || chapters.find((chapter) => chapter.dirty && chapter.refusal)?.refusal);
  const state = cause ? "failed" : unsaved() ? "saving" : "saved";
  if (byId("save-status").dataset.state !== state) byId("save-status").textContent = words[state];
  byId("save-status").dataset.state = state;
  byId("trouble").hidden = !cause;
  byId("trouble").firstElementChild.textContent = cause || "";
}

for (const { editor, element } of chapters) {
  serve(editor);
  attach(editor, element);
}
showFindings();
document.dispatchEvent(new Event("notchbook:text-synced"));

byId("confirm-all").addEventListener("click", () => confirm(carried()));
setInterval(() => document.hidden || catchUp(), CATCH_UP_MS);
document.addEventListener("visibilitychange", catchUp);
document.addEventListener("keydown", (event) => {
  if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  save();
});
// A link waits for the last words to be saved. If they cannot be, the browser asks before leaving.
document.addEventListener("click", async (event) => {
  const link = event.target.closest("a[href]");
  if (!link || !unsaved() || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  await save();
  location.href = link.href;
});
addEventListener("beforeunload", (event) => unsaved() && event.preventDefault());
