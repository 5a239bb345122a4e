// htmx is silent when a request fails, and the user must not think that it worked.
const requestFailed = document.getElementById("request-failed");
const usualAdvice = requestFailed.textContent;
for (const failure of ["htmx:responseError", "htmx:sendError", "htmx:timeout"]) {
  document.addEventListener(failure, ({ detail: { xhr } }) => {
    const explained = xhr.status === 503 && xhr.getResponseHeader("Content-Type")?.startsWith("text/plain");
    requestFailed.textContent = explained ? xhr.responseText : usualAdvice;
    requestFailed.hidden = false;
  });
}
document.addEventListener("htmx:afterRequest", (event) => {
  if (event.detail.successful) requestFailed.hidden = true;
});

// Asks before an irreversible step: data-confirm on a form or its button.
document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm ?? event.target.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});

// The browser's undo spans the page, so it can reach a field that has scrolled away: show that field.
document.addEventListener("input", ({ inputType, target }) => {
  if (!inputType?.startsWith("history")) return;
  for (let part = target.closest("details"); part; part = part.parentElement.closest("details")) part.open = true;
  const { top, bottom } = target.getBoundingClientRect();
  if (top < 0 || bottom > innerHeight) target.scrollIntoView({ block: "nearest", behavior: "instant" });
});
