// The report's text is saved by a button, so leaving the page with changes asks first.
const reportText = document.getElementById("report-text");
if (reportText) {
  reportText.addEventListener("input", () => { reportText.dataset.unsaved = ""; });
  reportText.addEventListener("submit", () => { delete reportText.dataset.unsaved; });
  addEventListener("beforeunload", (event) => {
    if ("unsaved" in reportText.dataset) event.preventDefault();
  });
}
