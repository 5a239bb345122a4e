// The colleagues take a few seconds, so their button shows that it was pressed.
document.getElementById("demo-tour").addEventListener("submit", ({ submitter }) => {
  submitter.setAttribute("aria-busy", "true");
  addEventListener("pageshow", () => submitter.removeAttribute("aria-busy"), { once: true });
});
