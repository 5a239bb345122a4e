// Choose a standard exhibit from its preview, and the peers for theirs.
import { insertBlocks } from "../editor/inserting.js";
import { ask, form } from "../editor/server.js";
import { byId, element, onSearch, reporting } from "./elements.js";
import { refresh, settings, watch } from "./values.js";

const [dialog, names, preview, insert] = ["dialog", "names", "preview", "insert"].map((name) => byId(`exhibit-${name}`));
const [peerChoice, peerSearch, peerList] = ["choice", "search", "list"].map((name) => byId(`peer-${name}`));
let editor, offered = [], unwatch;

export function showExhibit(target, name, html) {
  if (html) target.innerHTML = html;
  else target.replaceChildren(element("p", { className: "empty" }, name === "peers" ? settings.noPeers : settings.nothing));
}

// Without an editor nothing is inserted: the dialog only changes the peers.
export function pickExhibit(target) {
  editor = target;
  insert.disabled = true;
  names.parentElement.classList.toggle("invisible", !editor);
  dialog.showModal();
  reporting(dialog, async () => {
    ({ exhibits: offered } = await ask(settings.exhibits));
    [true, false].forEach((chart, index) => {
      const options = offered.filter((each) => each.chart === chart).map((each) => new Option(each.label, each.name));
      names.children[index].replaceChildren(...options);
    });
    names.value = editor ? names.options[0].value : "peers";
    insert.disabled = false;
    await showChosen();
  });
}

async function showChosen() {
  const name = names.value;
  unwatch?.();
  preview.replaceChildren(name ? "" : element("p", { className: "empty" }, settings.holders));
  if (name) unwatch = watch({ exhibit: name, show: (html) => showExhibit(preview, name, html) });
  peerChoice.hidden = name !== "peers";
  if (name === "peers") await listPeers();
}

async function listPeers() {
  const q = peerSearch.value;
  const { peers } = await ask(`${settings.peers}?${new URLSearchParams({ q })}`);
  if (q !== peerSearch.value) return;
  peerList.replaceChildren(...peers.map(({ id, name, grade, detail, chosen }) => {
    const box = element("input", { type: "checkbox", className: "form-check-input", checked: chosen, onchange: () => choose(box, id) });
    return element("label", {}, box, name, element("span", { className: "grade" }, grade), element("small", {}, detail));
  }));
}

function choose(box, id) {
  reporting(dialog, async () => {
    await ask(settings.peers, form(box.checked ? "add" : "remove", id)).catch((failure) => {
      box.checked = !box.checked;
      throw failure;
    });
    await refresh();
  });
}

names.addEventListener("change", () => reporting(dialog, showChosen));
names.addEventListener("dblclick", () => insert.click());
onSearch(peerSearch, () => reporting(dialog, listPeers));
insert.addEventListener("click", () => {
  const place = insertBlocks(editor, [offered.find((each) => each.name === names.value).node]);
  dialog.close();
  editor.view.focus();
  editor.view.nodeDOM(place).scrollIntoView({ block: "center" });
});
dialog.addEventListener("close", () => unwatch?.());
