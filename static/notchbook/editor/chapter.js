// One chapter's editor, and how it keeps in step with the server.
import { Editor } from "../../django_prose_editor/editor.js";
import { editFootnote } from "./inserting.js";
import { Marks } from "./marks.js";
import { pasteProps } from "./paste.js";
import { extensionsFor } from "./schema.js";
import { Refusal, addresses, ask } from "./server.js";

const SERVER_FAULT = 500;

// The editor keeps a paragraph after a last exhibit. Adding it here keeps it from counting as a change.
function withRoomToType(doc) {
  return doc.content.at(-1).type === "exhibit" ? { ...doc, content: [...doc.content, { type: "paragraph" }] } : doc;
}

export class Chapter {
  // The text that the editor's own changes start from. The server merges against it.
  #base;
  #baseNode;
  // A save whose answer did not come. It is sent again as it was, or the next would clash with it.
  #unanswered;
  #refused;

  constructor(element, state, { changed, confirm }) {
    this.element = element;
    this.key = element.dataset.key;
    this.marks = new Marks(confirm);
    const footnote = (node) => node?.type.name === "footnote" && (setTimeout(() => editFootnote(this.editor)), true);
    this.editor = new Editor({
      element,
      injectCSS: false,
      extensions: [...extensionsFor({ summary: "summary" in element.dataset }), this.marks.extension],
      content: withRoomToType(state.document),
      editorProps: {
        attributes: { role: "textbox", "aria-multiline": "true", "aria-labelledby": `title-${this.key}` },
        scrollMargin: { top: 110, bottom: 60, left: 0, right: 0 },
        scrollThreshold: { top: 90, bottom: 20, left: 0, right: 0 },
        handleClickOn: (_view, _place, node, place) => footnote(node) && this.editor.commands.setNodeSelection(place),
        handleKeyDown: (view, event) => event.key === "Enter" && footnote(view.state.selection.node),
        ...pasteProps(() => this.editor),
      },
      onUpdate: changed,
    });
    this.#baseNode = this.editor.state.doc;
    this.receive(state);
  }

  get dirty() {
    return Boolean(this.#unanswered) || !this.editor.state.doc.eq(this.#baseNode);
  }

  // Half-typed pinyin is not text yet, and a text that was refused would only be refused again.
  get ready() {
    return this.dirty && !this.editor.view.composing && this.#refused !== this.editor.state.doc;
  }

  async save() {
    const { doc } = this.editor.state;
    this.#unanswered ??= { doc, body: JSON.stringify({ key: this.key, document: doc.toJSON(), base: this.#base }) };
    const sent = this.#unanswered;
    try {
      const answer = await ask(addresses.save, sent.body);
      [this.#base, this.#baseNode, this.#unanswered, this.refusal] = [sent.doc.toJSON(), sent.doc, null, ""];
      return answer;
    } catch (failure) {
      if (failure.cause === SERVER_FAULT) this.#unanswered = null; // The same text would fail the same way.
      if (!(failure instanceof Refusal)) throw failure;
      [this.#refused, this.#unanswered, this.refusal] = [sent.doc, null, failure.message];
    }
  }

  tryAgain() {
    this.#refused = null;
  }

  // Take the server's text, unless someone has typed meanwhile: the next save then merges the two.
  receive(state) {
    if (this.dirty || this.editor.view.composing) return;
    this.#become(this.editor.schema.nodeFromJSON(withRoomToType(state.document)));
    [this.#base, this.#baseNode, this.state, this.refusal] = [state.document, this.editor.state.doc, state, ""];
    this.element.style.counterSet = `exhibit ${state.exhibitsBefore}`;
    this.marks.show(this.editor, state);
  }

  // Only what differs is replaced, on either side of the cursor's block, so the cursor and undo survive.
  #become(next) {
    const { tr, doc, selection } = this.editor.state;
    if (doc.eq(next)) return;
    const [old, fresh] = [doc.content.content, next.content.content];
    const mine = selection.$from.index(0);
    const twins = fresh.flatMap((node, index) => (old[mine]?.eq(node) ? [index] : []));
    const same = twins.sort((a, b) => Math.abs(a - mine) - Math.abs(b - mine))[0];
    const size = (nodes) => nodes.reduce((sum, node) => sum + node.nodeSize, 0);
    const replace = (start, was, now) => {
      let [head, tail] = [0, 0];
      const shorter = Math.min(was.length, now.length);
      while (head < shorter && was[head].eq(now[head])) head++;
      while (head + tail < shorter && was.at(-1 - tail).eq(now.at(-1 - tail))) tail++;
      const end = start + size(was.slice(0, was.length - tail));
      tr.replaceWith(start + size(was.slice(0, head)), end, now.slice(head, now.length - tail));
    };
    if (same === undefined) replace(0, old, fresh);
    else {
      replace(size(old.slice(0, mine + 1)), old.slice(mine + 1), fresh.slice(same + 1));
      replace(0, old.slice(0, mine), fresh.slice(0, same));
    }
    this.editor.view.dispatch(tr.setMeta("addToHistory", false).setMeta("preventUpdate", true));
  }
}
