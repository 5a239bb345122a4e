// What a chapter can hold. The server checks the same schema: ratings/write_up/documents/schema.py.
import {
  Bold, BulletList, Document, Gapcursor, HardBreak, Heading, Italic, ListItem, Node, OrderedList, Paragraph,
  Subscript, Superscript, Table, TableCell, TableHeader, TableRow, Text, TrailingNode, UndoRedo, pm,
} from "../../django_prose_editor/editor.js";
import { extensions as liveNodes } from "../exhibits/nodes.js";
import { CHARTS, exhibitView } from "./exhibit.js";
import { addresses, words } from "./server.js";

const text = (name) => ({ default: "", rendered: false, parseHTML: (element) => element.getAttribute(`data-${name}`) });
const number = (name, least, most) => ({
  default: 1,
  parseHTML: (element) => Math.min(Math.max(parseInt(element.getAttribute(name) ?? 1, 10) || least, least), most),
});

const Footnote = Node.create({
  name: "footnote",
  group: "inline",
  inline: true,
  atom: true,
  addAttributes: () => ({ text: text("footnote") }),
  parseHTML: () => [{ tag: "span[data-footnote]" }],
  renderHTML: ({ node }) => ["span", { class: "note-mark", "data-footnote": node.attrs.text, title: node.attrs.text }],
});

const Picture = Node.create({
  name: "picture",
  atom: true,
  addAttributes: () => ({
    sha256: text("sha256"),
    width: { default: 100, rendered: false, parseHTML: (element) => [25, 50, 75].find((n) => n === Number(element.dataset.width)) },
  }),
  parseHTML: () => [{ tag: "img[data-sha256]" }],
  renderHTML: ({ node: { attrs } }) => ["img", {
    class: `picture width-${attrs.width}`,
    src: `${addresses.pictures}${encodeURIComponent(attrs.sha256)}/`,
    alt: words.picture,
    "data-sha256": attrs.sha256,
    "data-width": attrs.width,
    "data-rating": addresses.rating,
  }],
});

// Deleting or cutting what an exhibit shows leaves it holding a table without cells. The exhibit goes too.
function dropHollowExhibits(transactions, _before, { doc, tr }) {
  if (!transactions.some((each) => each.docChanged)) return null;
  doc.forEach((node, place) => {
    const shown = node.type.name === "exhibit" && node.firstChild;
    const hollow = shown && shown.type.name === "table" && shown.content.content.every((row) => !row.childCount);
    if (hollow) tr.delete(tr.mapping.map(place), tr.mapping.map(place + node.nodeSize));
  });
  return tr.docChanged ? tr : null;
}

const Exhibit = Node.create({
  name: "exhibit",
  group: "block",
  content: "table | picture | standard",
  isolating: true,
  addAttributes: () => ({
    caption: text("caption"),
    source: text("source"),
    chart: { ...text("chart"), parseHTML: (element) => CHARTS.find((kind) => kind === element.dataset.chart) },
  }),
  parseHTML: () => [{ tag: "figure[data-caption]" }],
  renderHTML: ({ node: { attrs } }) => ["figure", { "data-caption": attrs.caption, "data-source": attrs.source, "data-chart": attrs.chart }, 0],
  addNodeView: () => exhibitView,
  addProseMirrorPlugins: () => [new pm.state.Plugin({ appendTransaction: dropHollowExhibits })],
});

const cell = { content: "paragraph+", addAttributes: () => ({ colspan: number("colspan", 1, 40), rowspan: number("rowspan", 1, 500) }) };

// Typed "1. " or "*" stays as typed: analysts number their own points, and *ST is a name.
const literal = { addInputRules: () => [], addPasteRules: () => [] };

export function extensionsFor({ summary }) {
  const everywhere = [
    Paragraph, Text, HardBreak, Bold.extend(literal), Italic.extend(literal), Subscript, Superscript, Footnote, UndoRedo,
    ...liveNodes,
  ];
  if (summary) return [Document.extend({ content: "paragraph+" }), ...everywhere];
  return [
    Document.extend({ content: "(paragraph | heading | bulletList | orderedList | exhibit)+" }),
    ...everywhere,
    Heading.extend({
      ...literal,
      parseHTML: () => [1, 2, 3, 4, 5, 6].map((n) => ({
        tag: `h${n}`,
        getAttrs: (element) => ({ level: [1, 2, 3].find((level) => level === Number(element.dataset.level)) ?? Math.min(n, 3) }),
      })),
      renderHTML: ({ node: { attrs } }) => [`h${attrs.level + 2}`, { "data-level": attrs.level }, 0],
    }).configure({ levels: [1, 2, 3] }),
    BulletList.extend(literal),
    OrderedList.extend({ ...literal, addAttributes: () => ({ start: number("start", 0, 9999) }), addProseMirrorPlugins: () => [] }),
    ListItem.extend({ content: "paragraph (paragraph | bulletList | orderedList)*" }),
    Exhibit,
    Picture,
    Table.extend({ group: "", addNodeView: () => null, renderHTML: () => ["table", { class: "own-table" }, ["tbody", 0]] }),
    TableRow,
    TableCell.extend(cell),
    TableHeader.extend(cell),
    Gapcursor,
    TrailingNode.configure({ node: "paragraph", notAfter: ["heading", "bulletList", "orderedList"] }),
  ];
}
