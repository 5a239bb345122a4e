// Tie comments to the text: take a quote from what is selected, and show where each open comment points.
// Its number changes from one revision to the next, so it is no part of a quote.
const FOOTNOTE_CALL = "sup[title]";
const chapterAround = (node) => (node instanceof Element ? node : node.parentElement)?.closest("#printed [data-chapter]");

// The words' range within `root`, whatever the spacing and the tags between them.
function rangeOf(root, quote) {
  const wanted = quote.replace(/\s/g, "");
  const places = [];
  let letters = "";
  for (const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT); walker.nextNode();) {
    const node = walker.currentNode;
    if (node.parentElement.closest(`button, select, ${FOOTNOTE_CALL}`)) continue;
    for (const { index } of node.data.matchAll(/\S/g)) places.push([node, index]);
    letters += node.data.replace(/\s/g, "");
  }
  const start = wanted ? letters.indexOf(wanted) : -1;
  if (start < 0) return null;
  const range = new Range();
  const [lastNode, lastIndex] = places[start + wanted.length - 1];
  range.setStart(...places[start]);
  range.setEnd(lastNode, lastIndex + 1);
  return range;
}

function locate(thread) {
  const { place, begins } = thread.dataset;
  const chapter = document.querySelector(`[data-chapter="${CSS.escape(place)}"]`);
  const quote = thread.querySelector("blockquote")?.textContent;
  if (!chapter || !quote) return null;
  const passage = begins && chapter.querySelector(`[data-passage="${begins}"]`);
  return (passage && rangeOf(passage, quote)) || rangeOf(chapter, quote);
}

function highlight(name, ranges) {
  CSS.highlights?.set(name, new Highlight(...ranges));
}

function markThreads() {
  const open = [];
  for (const thread of document.querySelectorAll(".thread:has([data-show])")) {
    const range = locate(thread);
    thread.querySelector("[data-show]").hidden = !range;
    thread.querySelector("[data-gone]").hidden = Boolean(range);
    if (range && !("resolved" in thread.dataset)) open.push(range);
  }
  highlight("commented", open);
}

function quote(chapter, range) {
  const form = document.getElementById("comment-form");
  const copy = range?.cloneContents();
  for (const call of copy?.querySelectorAll(FOOTNOTE_CALL) ?? []) call.remove();
  const text = [...(copy?.textContent.trim() ?? "")].slice(0, 500).join("");
  if (chapter) form.elements.place.value = chapter.dataset.chapter;
  const start = range && (range.startContainer instanceof Element ? range.startContainer : range.startContainer.parentElement);
  form.elements.passage.value = start?.closest("[data-passage]")?.dataset.passage ?? "";
  form.elements.quote.value = form.querySelector("blockquote").textContent = text;
  highlight("chosen", range ? [range] : []);
}

// A selection is quoted as it is; a click quotes its whole passage. A comment being written keeps its quote
// through a mere click.
document.addEventListener("mouseup", ({ target }) => {
  const form = document.getElementById("comment-form");
  if (!form || !target.closest?.("#printed")) return;
  setTimeout(() => {
    const selection = getSelection();
    const passage = target.closest("[data-passage]");
    const range = selection.isCollapsed ? new Range() : selection.getRangeAt(0).cloneRange();
    if (selection.isCollapsed) {
      if (!passage || (form.elements.text.value && form.elements.place.value)) return;
      range.selectNodeContents(passage.querySelector("figcaption") ?? passage);
    }
    const chapter = chapterAround(range.startContainer);
    if (!chapter) return;
    if (!chapter.contains(range.endContainer)) range.setEnd(chapter, chapter.childNodes.length);
    quote(chapter, range);
    form.closest(".side").scrollTop = 0;
  });
});
document.addEventListener("change", ({ target }) => target.matches("#comment-form [name=place]") && quote(null, null));
document.addEventListener("click", ({ target }) => {
  const range = target.matches("[data-show]") && locate(target.closest(".thread"));
  if (!range) return;
  highlight("chosen", [range]);
  range.startContainer.parentElement.scrollIntoView({ block: "center" });
});
document.addEventListener("htmx:afterSettle", () => {
  if (!document.getElementById("comment-form")?.elements.quote.value) highlight("chosen", []);
  markThreads();
});
document.addEventListener("notchbook:text-synced", markThreads);
markThreads();
