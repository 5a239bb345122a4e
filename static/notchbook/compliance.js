// The register's tick boxes: one selects the whole page, and the zip waits for a selection.
for (const form of document.querySelectorAll("[data-selection]:has([data-select-all])")) {
  const all = form.querySelector("[data-select-all]");
  const boxes = [...form.querySelectorAll("tbody [type=checkbox]")];
  const refresh = () => {
    const ticked = boxes.filter((box) => box.checked).length;
    all.checked = ticked === boxes.length;
    all.indeterminate = ticked > 0 && !all.checked;
    for (const button of form.querySelectorAll("[data-needs-selection]")) button.disabled = ticked === 0;
  };
  form.addEventListener("change", (event) => {
    if (event.target === all) for (const box of boxes) box.checked = all.checked;
    refresh();
  });
  window.addEventListener("pageshow", refresh);
}
