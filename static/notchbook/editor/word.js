// A paste from Word or WPS is read on the server, by the code that imports a file.
import { pm } from "../../django_prose_editor/editor.js";
import { pasteHandlers } from "./paste.js";
import { ask, tell } from "./server.js";

const FROM_WORD = /urn:schemas-microsoft-com:office:word|content="?(Word\.Document|Microsoft Word|WPS Office)|class="?(Mso[A-Z]|sdfootnote)|mso-list:/;
const FROM_SPREADSHEET = /urn:schemas-microsoft-com:office:excel/;
const dialog = document.getElementById("word-paste");
// One paste after another, in the order in which they were made.
let queue = Promise.resolve();

pasteHandlers.push((editor, data) => {
  const html = data.getData("text/html");
  const onlyPicture = data.files.length && !data.getData("text/plain").trim();
  if (!FROM_WORD.test(html) || FROM_SPREADSHEET.test(html) || html.includes("data-pm-slice") || onlyPicture) return false;
  const body = new FormData();
  body.append("html", new Blob([html]));
  body.append("rtf", new Blob([/<img\b/i.test(html) ? data.getData("text/rtf") : ""]));
  body.append("key", editor.view.dom.closest("[data-key]").dataset.key);
  if (pm.tables.isInTable(editor.state)) body.append("in_table", "");

  // The writer may type on, or click elsewhere, before the answer comes.
  let place = editor.state.selection;
  const follow = ({ transaction }) => (place = followed(place, transaction));
  editor.on("transaction", follow);
  tell(dialog.dataset.reading);
  queue = queue.then(async () => {
    const answer = await ask(dialog.dataset.address, body);
    tell("");
    const blocks = await confirmed(answer);
    if (blocks.length) insert(editor, place, blocks);
  }).catch((failure) => tell(`${dialog.dataset.failed} ${failure.message}`)).finally(() => editor.off("transaction", follow));
  return true;
});

// What is typed meanwhile goes after the paste, and is never replaced by it.
function followed(place, { doc, mapping, docChanged }) {
  return docChanged ? pm.state.Selection.near(doc.resolve(mapping.map(place.from, -1))) : place;
}

function element(tag, ...content) {
  const made = document.createElement(tag);
  made.append(...content);
  return made;
}

// The blocks to insert, once the writer has seen what is left out and has confirmed the hand-made headings.
async function confirmed({ blocks, headings, notices }) {
  if (!notices.length && (!headings.length || blocks.length === 1)) return blocks;
  const boxes = headings.map(() => Object.assign(element("input"), { type: "checkbox", className: "form-check-input", checked: true }));
  dialog.querySelector("ul").replaceChildren(...notices.map(({ message, near }) => element("li", message, element("small", near))));
  dialog.querySelector("fieldset").hidden = !headings.length;
  dialog.querySelector("fieldset div").replaceChildren(...headings.map(({ text }, n) => element("label", boxes[n], text)));
  dialog.returnValue = "";
  dialog.showModal();
  await new Promise((closed) => dialog.addEventListener("close", closed, { once: true }));
  headings.forEach(({ place, node }, n) => boxes[n].checked && (blocks[place] = node));
  return dialog.returnValue ? blocks : [];
}

function insert({ view, schema }, place, blocks) {
  const { Fragment, Slice } = pm.model;
  const nodes = blocks.map((block) => schema.nodeFromJSON(block));
  const open = (node) => (node.type.name === "paragraph" ? 1 : 0);
  view.dispatch(view.state.tr.setSelection(place));
  const cells = pm.tables.isInTable(view.state) && nodes[0].firstChild?.type.name === "table";
  const slice = cells ? new Slice(nodes[0].content, 0, 0) : new Slice(Fragment.from(nodes), open(nodes[0]), open(nodes.at(-1)));
  if (!view.someProp("handlePaste", (handle) => handle(view, new ClipboardEvent("paste"), slice))) {
    view.dispatch(view.state.tr.replaceSelection(slice).scrollIntoView());
  }
  view.focus();
}
