// What the editor shows over the text without changing it: the last report's passages, and findings.
import { Extension, pm } from "../../django_prose_editor/editor.js";
import { words } from "./server.js";

const { Decoration, DecorationSet } = pm.view;
const CONTAINERS = ["bulletList", "orderedList", "listItem"];

// In reading order, as the server counts them.
export function passagesOf(doc) {
  const found = [];
  doc.descendants((node, place) => CONTAINERS.includes(node.type.name) || (found.push({ node, place }), false));
  return found;
}

// The first place where these words stand.
export function locate(doc, text) {
  let found;
  doc.descendants((node, place) => {
    if (found || !text || !node.isTextblock) return !found;
    const index = node.textBetween(0, node.content.size, "", "\ufffc").indexOf(text);
    if (index >= 0) found = { from: place + 1 + index, to: place + 1 + index + text.length };
    return false;
  });
  return found;
}

export class Marks {
  // A changed passage is another node, so it loses its mark at once.
  #carried = new WeakMap();
  #key = new pm.state.PluginKey();

  constructor(confirm) {
    const findings = new pm.state.Plugin({
      key: this.#key,
      state: { init: () => DecorationSet.empty, apply: (tr, set) => tr.getMeta(this.#key) ?? set.map(tr.mapping, tr.doc) },
      props: { decorations: (state) => this.#key.getState(state) },
    });
    const passages = new pm.state.Plugin({ props: { decorations: (state) => this.#decorations(state, confirm) } });
    this.extension = Extension.create({ name: "marks", addProseMirrorPlugins: () => [findings, passages] });
  }

  // `carried` and `findings` are the server's, for the text that the editor holds.
  show(editor, { carried, findings }) {
    const { doc, tr } = editor.state;
    this.#carried = new WeakMap(passagesOf(doc).map(({ node }, index) => [node, carried[index]]));
    const places = findings.map(({ text }) => locate(doc, text)).filter(Boolean);
    const underlines = places.map(({ from, to }) => Decoration.inline(from, to, { class: "finding" }));
    editor.view.dispatch(tr.setMeta(this.#key, DecorationSet.create(doc, underlines)));
  }

  #decorations({ doc, selection }, confirm) {
    return DecorationSet.create(doc, passagesOf(doc).flatMap(({ node, place }) => {
      const end = place + node.nodeSize;
      const fingerprint = this.#carried.get(node);
      const current = node.type.name === "exhibit" && place < selection.from && selection.to < end;
      const marks = current ? [Decoration.node(place, end, { class: "current" })] : [];
      if (!fingerprint) return marks;
      const button = () => {
        const element = Object.assign(document.createElement("button"), { className: "confirm-passage", textContent: words.confirm });
        element.addEventListener("mousedown", (event) => event.preventDefault());
        element.addEventListener("click", () => confirm([fingerprint]));
        return element;
      };
      const widget = Decoration.widget(place, button, { key: fingerprint, side: -1, stopEvent: () => true, ignoreSelection: true });
      return [...marks, Decoration.node(place, end, { class: "carried" }), widget];
    }));
  }
}
