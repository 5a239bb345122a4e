// What the live nodes on the page show. The server words and draws them all.
import { ask } from "../editor/server.js";

export const settings = document.getElementById("live-parts").dataset;
export const ATTRIBUTES = ["line", "period", "show", "language"];

// A watcher is { figure: its key } or { exhibit: its name }, with show(value).
const watchers = new Set();
const known = new Map();
let stamp, timer, queue = Promise.resolve();

export const figureKey = (attrs) => JSON.stringify(ATTRIBUTES.map((name) => attrs[name]));
export const valueOf = (key) => known.get(key);
const keyOf = (watcher) => watcher.figure ?? watcher.exhibit;

// Returns the function that ends the watch.
export function watch(watcher) {
  watchers.add(watcher);
  if (known.has(keyOf(watcher))) watcher.show(known.get(keyOf(watcher)));
  else {
    clearTimeout(timer);
    timer = setTimeout(refresh);
  }
  return () => watchers.delete(watcher);
}

// A failure leaves the last values standing. The editor reports a lost connection itself.
export function refresh() {
  return (queue = queue.then(fetchValues).catch(() => {}));
}

async function fetchValues() {
  const asked = [...watchers];
  if (!asked.length) return;
  const keys = (kind) => [...new Set(asked.map((watcher) => watcher[kind]).filter((key) => key !== undefined))];
  const [figures, exhibits] = [keys("figure"), keys("exhibit")];
  const whole = asked.every((watcher) => known.has(keyOf(watcher)));
  const answer = await ask(settings.live, JSON.stringify({ figures: figures.map((key) => JSON.parse(key)), exhibits, stamp: whole ? stamp : "" }));
  if (!answer.figures) return;
  const before = new Map(known);
  if (answer.stamp !== stamp) known.clear();
  stamp = answer.stamp;
  figures.forEach((key, index) => known.set(key, answer.figures[index]));
  for (const name of exhibits) known.set(name, answer.exhibits[name] ?? "");
  for (const watcher of watchers) {
    const key = keyOf(watcher);
    if (known.has(key) && known.get(key) !== before.get(key)) watcher.show(known.get(key));
  }
}

document.addEventListener("notchbook:text-synced", refresh);
