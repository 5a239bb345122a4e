// One toolbar serves whichever editor on the page had the cursor last.
import { editFootnote, insertPictures, insertTable } from "./inserting.js";
import { words } from "./server.js";

const toolbar = document.getElementById("toolbar");
const style = document.getElementById("block-style");
const file = document.getElementById("picture-file");
let current;

const TOOLS = {
  table: insertTable,
  picture: () => file.click(),
  footnote: editFootnote,
  reason: (editor) => editor.chain().focus().insertContent({ type: "reason", attrs: { prompt: words.reason } }).run(),
};

export function serve(editor) {
  current ??= editor;
  editor.on("focus", () => {
    current = editor;
    document.dispatchEvent(new CustomEvent("notchbook:editor-focus", { detail: { editor } }));
  });
  editor.on("transaction", () => editor === current && reflect());
  reflect();
}

function reflect() {
  for (const button of toolbar.querySelectorAll("[data-active]")) button.ariaPressed = current.isActive(button.dataset.active);
  if (style) style.value = current.isActive("heading") ? current.getAttributes("heading").level : 0;
}

for (const button of toolbar.querySelectorAll("[data-command], [data-tool]")) {
  const { command, tool } = button.dataset;
  button.addEventListener("mousedown", (event) => event.preventDefault());
  button.addEventListener("click", () => (tool ? TOOLS[tool](current) : current.chain().focus()[command]().run()));
}
style?.addEventListener("change", () => {
  const level = Number(style.value);
  const chain = current.chain().focus();
  (level ? chain.setHeading({ level }) : chain.setParagraph()).run();
});
file.addEventListener("change", async () => {
  await insertPictures(current, [...file.files]);
  file.value = "";
});
