// Put tables, pictures and footnotes into the text.
import { pm } from "../../django_prose_editor/editor.js";
import { addresses, ask, form, tell, words } from "./server.js";

// Blocks, as JSON, go in after the passage that holds the cursor, or in the place of an empty paragraph.
// Returns where they begin.
export function insertBlocks(editor, blocks) {
  const { $to } = editor.state.selection;
  const end = $to.depth ? $to.after(1) : $to.pos;
  const from = $to.depth === 1 && $to.parent.isTextblock && !$to.parent.content.size ? $to.before(1) : end;
  const nodes = blocks.map((block) => editor.schema.nodeFromJSON(block));
  editor.view.dispatch(editor.state.tr.replaceWith(from, end, nodes));
  return from;
}

export function insertExhibit(editor, shown) {
  const place = insertBlocks(editor, [{ type: "exhibit", content: [shown] }]);
  editor.view.dispatch(editor.state.tr.setSelection(pm.state.Selection.near(editor.state.doc.resolve(place + 1))));
  editor.view.nodeDOM(place).querySelector("[name=caption]").focus();
}

export function insertTable(editor) {
  const row = (type) => ({ type: "tableRow", content: Array(4).fill({ type, content: [{ type: "paragraph" }] }) });
  insertExhibit(editor, { type: "table", content: ["tableHeader", "tableCell", "tableCell"].map(row) });
}

export async function insertPictures(editor, files) {
  if (!editor.schema.nodes.picture) return tell(words.noPictures);
  const failures = [];
  for (const file of files) {
    try {
      const { sha256 } = await ask(addresses.pictures, form("picture", file));
      insertExhibit(editor, { type: "picture", attrs: { sha256 } });
    } catch (failure) {
      failures.push(failure.message);
    }
  }
  tell(failures.join(" "));
}

const dialog = document.getElementById("footnote-dialog");
const field = dialog.querySelector("textarea");

// Edits the selected footnote, or adds one after the selection. A footnote left empty is removed.
export function editFootnote(editor) {
  const selected = () => editor.state.selection.node?.type.name === "footnote";
  field.value = selected() ? editor.state.selection.node.attrs.text : "";
  dialog.returnValue = "";
  dialog.showModal();
  dialog.addEventListener("close", () => {
    const { tr, selection: { from, to, $to } } = editor.state;
    const note = field.value.trim() ? [editor.schema.nodes.footnote.create({ text: field.value.trim() })] : [];
    if (dialog.returnValue) {
      const place = $to.parent.inlineContent ? to : pm.state.Selection.near($to, -1).to;
      editor.view.dispatch(tr.replaceWith(selected() ? from : place, place, note));
      if (note.length) editor.commands.setTextSelection(tr.mapping.map(place));
    }
    editor.commands.focus();
  }, { once: true });
}
