// Comforts for the editor's tables. The server checks everything, so all of it works without them.
import { keepHistory } from "./undoing.js";

const editor = document.querySelector(".editor");

function refresh() {
  for (const field of editor.querySelectorAll("[data-was]")) {
    field.classList.toggle("changed", field.value.trim() !== field.dataset.was.trim());
  }
  for (const table of editor.querySelectorAll(".summed")) {
    const weights = [...table.querySelectorAll("input")].map((input) => parseFloat(input.value.normalize("NFKC")) || 0);
    const total = Number(weights.reduce((sum, weight) => sum + weight, 0).toFixed(8));
    const output = table.querySelector("output");
    output.value = total;
    output.classList.toggle("off", total !== 100);
  }
}

// One band's lower limit is its neighbour's upper limit, and so is the side that the limit itself falls on.
function moveNeighbour(field) {
  const [, sign, end] = field.name.match(/^(sign_)?(low|high)_\d+$/) ?? [];
  if (!end) return;
  const limit = editor.elements[field.name.replace("sign_", "")];
  const others = editor.querySelectorAll(`input[name^="${end === "low" ? "high" : "low"}_"]`);
  const before = sign ? limit.value : limit.dataset.last ?? limit.defaultValue;
  const neighbour = [...others].find((other) => before && other.value === before && other.closest("tr") !== field.closest("tr"));
  limit.dataset.last = limit.value;
  if (!neighbour || !limit.value) return;
  if (sign) editor.elements[`sign_${neighbour.name}`].value = field.value === "open" ? "closed" : "open";
  else neighbour.value = neighbour.dataset.last = limit.value;
}

function pasteBlock(event) {
  const text = event.clipboardData.getData("text").replace(/\r?\n$/, "");
  if (!event.target.matches(".grid input") || !/[\t\n]/.test(text)) return;
  event.preventDefault();
  let row = event.target.closest("tr");
  const column = [...row.querySelectorAll("input")].indexOf(event.target);
  for (const line of text.split(/\r?\n/)) {
    const inputs = [...(row?.querySelectorAll("input") ?? [])].slice(column);
    line.split("\t").slice(0, inputs.length).forEach((value, index) => {
      inputs[index].value = inputs[index].dataset.last = value.trim();
    });
    row = row?.nextElementSibling;
  }
  refresh();
}

editor.addEventListener("input", refresh);
editor.addEventListener("change", ({ target }) => { moveNeighbour(target); refresh(); });
editor.addEventListener("paste", pasteBlock);
keepHistory(editor, (fields) => {
  for (const field of fields) field.dataset.last = field.value;
  refresh();
});
refresh();
