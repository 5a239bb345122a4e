// Pasted and dropped content keeps its words and structure. Nothing in it runs or is fetched,
// and whatever cannot come along is named.
import { pm } from "../../django_prose_editor/editor.js";
import { insertPictures } from "./inserting.js";
import { addresses, tell, words } from "./server.js";

// Each is `(editor, dataTransfer) => boolean`, is asked first, and returns true if it takes the paste over.
export const pasteHandlers = [];

const NO_CONTENT = "script, style, link, meta, title, base, template, noscript";
const UNWANTED = "del, s, strike, .msoDel, [hidden]";
const OBJECTS = "svg, math, canvas, object, embed, iframe, video, audio";
const BLOCKS = "h1, h2, h3, h4, h5, h6, li, tr, caption";

export function pasteProps(editorOf) {
  function take(data) {
    if (!data) return false;
    if (pasteHandlers.some((handler) => handler(editorOf(), data))) return true;
    // Excel and Word put a picture of the selection beside its text.
    if (!data.files.length || (data.getData("text/html") && data.getData("text/plain").trim())) return false;
    insertPictures(editorOf(), [...data.files]);
    return true;
  }
  return {
    handleDOMEvents: {
      paste: (view, event) => !view.composing && take(event.clipboardData) && (event.preventDefault(), true),
      drop(view, event) {
        if (view.dragging) return false;
        const place = view.posAtCoords({ left: event.clientX, top: event.clientY });
        if (place) view.dispatch(view.state.tr.setSelection(pm.state.Selection.near(view.state.doc.resolve(place.pos))));
        return take(event.dataTransfer) && (event.preventDefault(), true);
      },
    },
    transformPastedHTML: (html, view) => cleaned(html, view.state),
    transformPasted: fitTables,
  };
}

function cleaned(html, state) {
  const { schema } = state;
  // The page's policy would drop styles and handlers, and report each. Under another name they are just data.
  const quiet = html
    .replace(/<style\b[^]*?<\/style>|<base\b[^>]*>/gi, "")
    .replace(/<[a-z][^<>]*>/gi, (tag) => tag.replace(/\s(style|on[a-z]+)\s*=/gi, " data-$1="));
  const rows = /^\s*(<meta[^>]*>\s*)*<(tr|td|th|tbody|thead|col)\b/i.test(quiet);
  const { body } = new DOMParser().parseFromString(rows ? `<table>${quiet}</table>` : quiet, "text/html");
  const all = (selector) => [...body.querySelectorAll(selector)];
  const lost = new Set();

  for (const element of all(NO_CONTENT)) element.remove();
  for (const element of all(`${UNWANTED}, [data-style]`)) {
    const style = element.dataset.style ?? "";
    if (element.matches(UNWANTED) || /display:\s*none|mso-hide:\s*all|line-through/i.test(style)) {
      if (element.textContent.trim()) lost.add(words.lostHidden);
      // An emptied cell keeps its neighbours in their columns.
      if (element.matches("td, th")) element.replaceChildren();
      else element.remove();
    } else if (/font-weight:\s*(bold|[6-9]00)/i.test(style) && element.matches("span, p, td")) {
      element.append(holding("strong", element));
    } else if (/font-weight:\s*(normal|400)/i.test(style) && element.matches("b")) {
      element.replaceWith(...element.childNodes);
    }
  }
  if (all("a[href]:not([href^='#'])").length) lost.add(words.lostLinks);
  for (const element of all(`img, ${OBJECTS}`)) {
    const own = element.matches("img[data-sha256]") && element.dataset.rating === addresses.rating && schema.nodes.picture;
    if (own || !body.contains(element)) continue;
    const prompt = element.matches("img") ? words.lostPicture : words.lostObject;
    markPlace(element, prompt, schema);
    lost.add(words.lostMarked);
  }
  for (const table of all("table").reverse()) shapeTable(table, schema);
  if (!body.querySelector("[data-pm-slice]") && !pm.tables.isInTable(state)) all("table:not(:has(th))").forEach(giveHeader);
  if (!schema.nodes.exhibit) {
    for (const figure of all("figure[data-caption]")) spellOut(figure);
  }
  tell([...lost].join(" "));
  return body.innerHTML;
}

function holding(tag, source) {
  const element = source.ownerDocument.createElement(tag);
  element.append(...source.childNodes);
  return element;
}

// A marked place stops submission until someone has dealt with it.
function markPlace(element, prompt, schema) {
  const serializer = pm.model.DOMSerializer.fromSchema(schema);
  const figure = element.closest("figure[data-caption]");
  element.replaceWith(serializer.serializeNode(schema.nodes.reason.create({ prompt })));
  if (figure) spellOut(figure);
}

function spellOut(figure) {
  const line = (textContent) => Object.assign(figure.ownerDocument.createElement("p"), { textContent });
  const [above, below] = [figure.dataset.caption, figure.dataset.source].map((text) => (text ? [line(text)] : []));
  figure.replaceWith(...above, holding("div", figure), ...below);
}

// A cell holds only paragraphs. Where no table can stand, each row becomes one.
function shapeTable(table, schema) {
  if (!schema.nodes.table || table.parentElement.closest("td, th")) {
    for (const cell of table.querySelectorAll("td, th")) {
      for (const block of cell.querySelectorAll("p, div")) block.replaceWith(...block.childNodes, " ");
      cell.replaceWith(...cell.childNodes, cell.nextElementSibling ? " | " : "");
    }
    return table.replaceWith(...[...table.querySelectorAll("caption, tr")].map((row) => holding("p", row)));
  }
  if (table.caption) {
    table.before(holding("p", table.caption));
    table.deleteCaption();
  }
  for (const cell of table.querySelectorAll("td, th")) {
    for (const list of cell.querySelectorAll("ul, ol")) list.replaceWith(...list.childNodes);
    for (const block of cell.querySelectorAll(BLOCKS)) block.replaceWith(holding("div", block));
  }
  if (!table.closest("[data-pm-slice]")) fillShortRows([...table.rows]);
}

// A spreadsheet marks no header, and in a report the first row is one.
function giveHeader({ rows }) {
  for (const cell of rows.length > 2 ? [...rows[0].cells] : []) {
    cell.replaceWith(Object.assign(holding("th", cell), { colSpan: cell.colSpan, rowSpan: cell.rowSpan }));
  }
}

// At their ends. The editor would fill some at the start, and so move figures into the wrong column.
function fillShortRows(rows) {
  const widths = rows.map(() => 0);
  rows.forEach((row, top) => {
    for (const cell of row.cells) {
      cell.rowSpan = Math.min(cell.rowSpan || Infinity, rows.length - top);
      for (let below = 0; below < cell.rowSpan; below++) widths[top + below] += cell.colSpan;
    }
  });
  const widest = Math.max(...widths);
  rows.forEach((row, top) => {
    for (let width = widths[top]; width < widest; width++) row.insertCell();
  });
}

// Any other block would split the table that it is pasted into.
function asParagraphs(slice, { nodes: { paragraph, reason } }) {
  const found = [];
  const add = (content) => found.push(paragraph.create(null, content));
  slice.content.descendants((node) => {
    const { caption, source } = node.attrs;
    if (node.isTextblock) add(node.content);
    else if (node.isLeaf) add(node.isInline ? node : reason.create({ prompt: words.lostObject }));
    else if (caption || source) add(paragraph.schema.text([caption, source].join(" ").trim()));
    return !node.isTextblock;
  });
  return pm.model.Slice.maxOpen(pm.model.Fragment.from(found));
}

// Outside a table, a pasted one needs an exhibit round it. Inside one, it fills the cells.
function fitTables(slice, view) {
  const { Fragment, Slice } = pm.model;
  const { exhibit, table } = view.state.schema.nodes;
  const nodes = slice.content.content;
  if (!table || !nodes.length) return slice;
  if (pm.tables.isInTable(view.state)) {
    const [only, ...others] = nodes.filter((node) => node.content.size);
    const bare = only?.type === exhibit && only.firstChild.type === table && !others.length && !slice.openStart;
    if (bare) return new Slice(only.content, 0, 0);
    const fits = (node) => node.isInline || node.type.name === "paragraph" || (node.type.spec.tableRole && nodes.length === 1);
    return nodes[0].type.name === "tableRow" || nodes.every(fits) ? slice : asParagraphs(slice, view.state.schema);
  }
  const blocks = nodes[0].type.name === "tableRow" ? [table.create(null, nodes)] : nodes;
  const loose = (node) => ["table", "picture", "standard"].includes(node.type.name);
  if (!blocks.some(loose)) return slice;
  const wrapped = blocks.map((node) => (loose(node) ? exhibit.create(null, node) : node));
  return new Slice(Fragment.from(wrapped), loose(blocks[0]) ? 0 : slice.openStart, loose(blocks.at(-1)) ? 0 : slice.openEnd);
}
