// An exhibit in the editor: its caption, its source, its tools, and the chart that its table becomes.
import { addresses, ask } from "./server.js";

const template = document.getElementById("exhibit-view").content.firstElementChild;
export const CHARTS = [...template.querySelector("[name=chart]").options].map((option) => option.value);
const DRAW_AFTER_MS = 500;

export function exhibitView({ node, editor, getPos }) {
  const dom = document.importNode(template, true);
  const contentDOM = dom.querySelector(".exhibit-body");
  const chart = dom.querySelector(".exhibit-chart");
  const fields = [...dom.querySelectorAll("input, select")];
  let shown, timer;

  function show(next) {
    const redraw = !shown || next.attrs.chart !== shown.attrs.chart || next.firstChild !== shown.firstChild;
    shown = next;
    const values = { ...next.attrs, ...next.firstChild.attrs };
    // Setting a field's value would end an input method's composition, so an equal one is left alone.
    for (const field of fields) if (field.value !== String(values[field.name])) field.value = values[field.name] ?? "";
    for (const part of dom.querySelectorAll("[data-for]")) part.hidden = part.dataset.for !== next.firstChild.type.name;
    dom.classList.toggle("numbered", Boolean(next.attrs.caption.trim()));
    if (redraw) {
      clearTimeout(timer);
      timer = setTimeout(draw, DRAW_AFTER_MS);
    }
  }

  async function draw() {
    if (!shown.attrs.chart || shown.firstChild.type.name !== "table") return chart.replaceChildren();
    const asked = timer;
    try {
      const { html } = await ask(addresses.chart, JSON.stringify({ type: "doc", content: [shown.toJSON()] }));
      if (asked === timer) chart.innerHTML = html;
    } catch (failure) {
      const note = Object.assign(document.createElement("p"), { className: "text-danger", textContent: failure.message });
      if (asked === timer) chart.replaceChildren(note);
    }
  }

  for (const field of fields) {
    field.addEventListener("input", () => {
      const [place, value] = field.name === "width" ? [getPos() + 1, Number(field.value)] : [getPos(), field.value];
      editor.view.dispatch(editor.state.tr.setNodeAttribute(place, field.name, value));
    });
  }
  for (const button of dom.querySelectorAll("button")) {
    button.addEventListener("mousedown", (event) => event.preventDefault());
    button.addEventListener("click", () => {
      if (button.dataset.command) editor.chain().focus()[button.dataset.command]().run();
      else editor.chain().deleteRange({ from: getPos(), to: getPos() + shown.nodeSize }).focus().run();
    });
  }
  show(node);

  return {
    dom,
    contentDOM,
    update: (next) => next.type === node.type && (show(next), true),
    stopEvent: (event) => Boolean(event.target.closest?.(".exhibit-line, .table-tools, .exhibit-chart")),
    ignoreMutation: ({ type, target }) => type !== "selection" && !contentDOM.contains(target),
    destroy: () => clearTimeout(timer),
  };
}
