// The nodes that follow the worksheet.
import { Node } from "../../django_prose_editor/editor.js";
import { words } from "./server.js";

function atom(name, keys, label, more) {
  const attribute = (key) => ({ default: "", parseHTML: (element) => element.dataset[key], renderHTML: (attrs) => ({ [`data-${key}`]: attrs[key] }) });
  const tag = more.inline ? "span" : "div";
  return Node.create({
    name,
    atom: true,
    addAttributes: () => Object.fromEntries(keys.map((key) => [key, attribute(key)])),
    parseHTML: () => [{ tag: `${tag}.${name}[data-${keys[0]}]` }],
    renderHTML: ({ node, HTMLAttributes }) => [tag, { ...HTMLAttributes, class: name }, label(node.attrs)],
    ...more,
  });
}

const inline = { group: "inline", inline: true };

export const extensions = [
  atom("live", ["line", "period", "show", "language"], () => "—", inline),
  atom("reason", ["prompt"], (attrs) => attrs.prompt || words.reason, inline),
  atom("standard", ["name"], (attrs) => attrs.name, {}),
];

export function attach() {}
