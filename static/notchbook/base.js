// htmx is silent when a request fails, and the user must not think that it worked.
const requestFailed = document.getElementById("request-failed");
for (const failure of ["htmx:responseError", "htmx:sendError", "htmx:timeout"]) {
  document.addEventListener(failure, () => { requestFailed.hidden = false; });
}
document.addEventListener("htmx:afterRequest", (event) => {
  if (event.detail.successful) requestFailed.hidden = true;
});

// Asks before an irreversible step: data-confirm on a form or its button.
document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm ?? event.target.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});
