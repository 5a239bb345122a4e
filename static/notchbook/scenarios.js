// Save a scenario's fields as they change, each with the value that it started from, one request at a time.
const RETRY_MS = 5000;
const TIMEOUT_MS = 40000;
const byId = (id) => document.getElementById(id);
const form = byId("scenario");
const status = byId("save-status");
const inputs = [...form.elements].filter((input) => input.name && input.type !== "hidden");
const read = (input) => (input.type === "checkbox" ? (input.checked ? "on" : "") : input.value);
const write = (input, value) => (input.type === "checkbox" ? (input.checked = Boolean(value)) : (input.value = value));
// As the server wrote them: someone may have begun typing before this script arrived.
const asServed = (input) => {
  if (input.type === "checkbox") return input.defaultChecked ? "on" : "";
  if (!input.options) return input.defaultValue;
  return ([...input.options].find((option) => option.defaultSelected) ?? input.options[0])?.value ?? "";
};
const bases = new Map(inputs.map((input) => [input, asServed(input)]));
// What the server turned down. It goes again only when it is changed, or on Enter.
const refused = new Map();
const unsaved = () => inputs.filter((input) => read(input) !== bases.get(input));
const toSend = () => unsaved().filter((input) => refused.get(input) !== read(input));

let queue = Promise.resolve();
let retry;
let reshaped = false;
const save = (only) => (queue = queue.then(() => send(only)));

async function send(only) {
  // A field that is still being typed in waits for its own change event.
  const sending = toSend().filter((input) => only !== "finished" || input !== document.activeElement);
  if (!sending.length) return;
  const sent = new Map(sending.map((input) => [input, read(input)]));
  setStatus("busy");
  const answer = await post(sent);
  byId("trouble").hidden = !answer.refusal;
  byId("trouble").textContent = answer.refusal ?? "";
  if (!answer.refusal) show(answer, sent);
  setStatus(answer.refusal || refused.size ? "failed" : "saved");
  if (reshaped && !unsaved().length) location.reload();
}

async function post(sent) {
  const body = new URLSearchParams();
  for (const [input, value] of sent) {
    body.set(`value:${input.name}`, value);
    body.set(`base:${input.name}`, bases.get(input));
  }
  // Signing in again in another tab changes the token; the cookie has the new one.
  const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? form.elements.csrfmiddlewaretoken.value;
  try {
    const options = { method: "POST", body, headers: { "X-CSRFToken": token }, signal: AbortSignal.timeout(TIMEOUT_MS) };
    const response = await fetch(form.dataset.url, options);
    if (response.status !== 503) return await response.json();
  } catch {
    // Unreachable, too slow, or not an answer of ours: all are tried again.
  }
  clearTimeout(retry);
  retry = setTimeout(save, RETRY_MS, "finished");
  return { refusal: byId("trouble").dataset.unreachable };
}

function show(answer, sent) {
  for (const input of inputs) {
    const saved = answer.values[input.name] ?? "";
    const problem = answer.refused[input.name];
    if ("reshapes" in input.dataset && !problem && saved !== bases.get(input)) reshaped = true;
    if (input.name in answer.blanks) input.placeholder = answer.blanks[input.name];
    // Newer typing stays, and keeps its base, so that a colleague's change to that field is noticed.
    const untouched = read(input) === (sent.get(input) ?? bases.get(input));
    if (untouched && !problem && read(input) !== saved) write(input, saved);
    if (untouched || sent.has(input)) bases.set(input, saved);
    if (sent.has(input)) mark(input, problem, sent.get(input));
  }
  for (const [id, html] of Object.entries(answer.html)) {
    const opened = new Map([...byId(id).querySelectorAll("details")].map((part) => [part.dataset.section, part.open]));
    byId(id).innerHTML = html;
    for (const part of byId(id).querySelectorAll("details")) part.open = opened.get(part.dataset.section) ?? part.open;
  }
  byId("answer").replaceChildren();
  byId("own-link").textContent = answer.values.name;
  for (const seen of document.querySelectorAll("input[name=seen]")) seen.value = answer.seen;
}

function mark(input, problem, value) {
  const id = `error-${input.name}`;
  byId(id)?.remove();
  refused.delete(input);
  for (const name of ["aria-invalid", "aria-errormessage"]) input.removeAttribute(name);
  if (!problem) return;
  refused.set(input, value);
  input.setAttribute("aria-invalid", "true");
  input.setAttribute("aria-errormessage", id);
  const place = input.closest("tr")?.cells[0] ?? input.parentElement;
  place.append(Object.assign(document.createElement("p"), { id, className: "field-error", textContent: problem }));
}

function setStatus(state) {
  status.dataset.state = state;
  status.textContent = status.dataset[state];
}

form.addEventListener("change", ({ target }) => {
  if (read(target) === bases.get(target)) mark(target);
  if (!unsaved().length && !refused.size) setStatus("saved");
  save();
});
form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing || !refused.has(event.target)) return;
  event.preventDefault();
  refused.delete(event.target);
  save();
});
save("finished");
document.addEventListener("visibilitychange", () => document.hidden && save());
window.addEventListener("beforeunload", (event) => unsaved().length && event.preventDefault());

// Links, the other forms and the reverse question wait for a save that is under way.
async function afterSaving(event, again) {
  if (!toSend().length || event.target === form) return;
  event.preventDefault();
  event.stopPropagation();
  await save();
  if (!toSend().length) setTimeout(again);
}
document.addEventListener("submit", (event) => afterSaving(event, () => event.target.requestSubmit(event.submitter)), true);
document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href]");
  if (link && !(event.ctrlKey || event.metaKey || event.shiftKey)) afterSaving(event, () => link.click());
}, true);
