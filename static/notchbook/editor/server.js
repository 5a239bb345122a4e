// The editor's requests, and the words that the page gives it.
export const addresses = document.getElementById("writing").dataset;
export const words = document.getElementById("editor-words").dataset;
export const opening = JSON.parse(document.getElementById("text-state").textContent);

const PATIENCE_MS = 60_000;
let token = opening.token;

// The server said no, and why. Any other failure may pass by itself.
export class Refusal extends Error {}

// `body` is a FormData or JSON text. Without one, this is a GET.
export async function ask(url, body) {
  const headers = { "X-CSRFToken": token, ...(typeof body === "string" && { "Content-Type": "application/json" }) };
  const options = { method: body ? "POST" : "GET", body, headers, redirect: "manual", signal: AbortSignal.timeout(PATIENCE_MS) };
  const response = await fetch(url, options).catch(() => null);
  const type = response?.headers.get("Content-Type") ?? "";
  if (!type.startsWith("application/json")) {
    const status = response?.status;
    // Django answers 400 to a body over its limit, and a proxy 413.
    if (status === 400 || status === 413) throw new Refusal(words.tooLarge);
    throw new Error(status === 503 && type.startsWith("text/plain") ? await response.text() : words.unreachable, { cause: status });
  }
  const answer = await response.json();
  if (answer.refusal) throw new Refusal(answer.refusal);
  token = answer.token ?? token;
  return answer;
}

export function form(name, value) {
  const data = new FormData();
  data.append(name, value);
  return data;
}

const news = document.getElementById("news");
news.querySelector("button").addEventListener("click", () => tell(""));

export function tell(message) {
  news.firstElementChild.textContent = message;
  news.hidden = !message;
}
