// The editor's nodes that follow the worksheet, and the toolbar's buttons that insert them.
import { Node } from "../../django_prose_editor/editor.js";
import { insertBlocks } from "../editor/inserting.js";
import { ask, tell, words } from "../editor/server.js";
import { element } from "./elements.js";
import { pickExhibit, showExhibit } from "./exhibit_picker.js";
import { pickFigure } from "./figure_picker.js";
import { ATTRIBUTES, figureKey, settings, valueOf, watch } from "./values.js";

const MISSING = "—";

// `label` is what a copy carries out of the editor.
function atom(name, keys, label, more) {
  const attribute = (key) => ({ default: "", parseHTML: (dom) => dom.dataset[key], renderHTML: (attrs) => ({ [`data-${key}`]: attrs[key] }) });
  const tag = more.inline ? "span" : "div";
  return Node.create({
    name,
    atom: true,
    addAttributes: () => Object.fromEntries(keys.map((key) => [key, attribute(key)])),
    parseHTML: () => [{ tag: `${tag}.${name}[data-${keys[0]}]` }],
    renderHTML: ({ node, HTMLAttributes }) => [tag, { ...HTMLAttributes, class: name }, label(node.attrs)],
    renderText: ({ node }) => label(node.attrs),
    ...more,
  });
}

function figureView({ node, editor, getPos }) {
  const dom = element("span", { className: "live" }, "…");
  dom.dataset.line = node.attrs.line;
  dom.addEventListener("dblclick", () => editor.commands.setNodeSelection(getPos()) && pickFigure(editor));
  const show = (text) => {
    dom.textContent = text;
    dom.classList.toggle("missing", text === MISSING);
  };
  return { dom, destroy: watch({ figure: figureKey(node.attrs), show }), ignoreMutation: ({ type }) => type !== "selection" };
}

function exhibitView({ node: { attrs: { name } } }) {
  const shown = element("div");
  const dom = element("div", { className: "standard" }, shown);
  dom.dataset.name = name;
  if (name === "peers") dom.append(element("button", { className: "btn btn-sm btn-link", onclick: () => pickExhibit(null) }, settings.choosePeers));
  return {
    dom,
    destroy: watch({ exhibit: name, show: (html) => showExhibit(shown, name, html) }),
    stopEvent: (event) => event.target.tagName === "BUTTON",
    ignoreMutation: ({ type }) => type !== "selection",
  };
}

const inline = { group: "inline", inline: true };
const changeSelected = ({ editor }) => editor.state.selection.node?.type.name === "live" && (pickFigure(editor), true);

export const extensions = [
  atom("live", ATTRIBUTES, (attrs) => valueOf(figureKey(attrs)) ?? MISSING, {
    ...inline,
    addNodeView: () => figureView,
    addKeyboardShortcuts: () => ({ Enter: changeSelected }),
  }),
  atom("reason", ["prompt"], (attrs) => attrs.prompt || words.reason, inline),
  atom("standard", ["name"], (attrs) => attrs.name, { addNodeView: () => exhibitView }),
];

// It goes after what is written, and replaces nothing.
async function draft(editor, button) {
  button.disabled = true;
  try {
    const { blocks } = await ask(`${settings.draft}?${new URLSearchParams({ language: button.dataset.language ?? "" })}`);
    editor.commands.setTextSelection(editor.state.doc.content.size);
    const place = insertBlocks(editor, blocks);
    editor.chain().setTextSelection(place + 1).focus().scrollIntoView().run();
    tell(settings.drafted);
  } catch (failure) {
    tell(failure.message);
  }
  button.disabled = false;
}

const TOOLS = { figure: pickFigure, exhibit: pickExhibit, draft };
let current;

export function attach(editor) {
  current ??= editor;
  // Chromium loses a composition that starts over a node which is not editable, so the node goes first.
  editor.view.dom.addEventListener("compositionstart", () => {
    if (editor.state.selection.node?.isInline) editor.view.dispatch(editor.state.tr.deleteSelection());
  }, true);
}

document.addEventListener("notchbook:editor-focus", (event) => (current = event.detail.editor));
for (const button of document.querySelectorAll("[data-live-tool]")) {
  button.addEventListener("mousedown", (event) => event.preventDefault());
  button.addEventListener("click", () => TOOLS[button.dataset.liveTool](current, button));
}
