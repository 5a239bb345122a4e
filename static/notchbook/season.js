{
  const filters = document.getElementById("board-filters");
  filters?.addEventListener("change", ({ target }) => target.matches("select") && filters.requestSubmit());

  const form = document.getElementById("selection");
  const wholePage = document.getElementById("tick-page");
  const KEY = "surveillance-selection";

  if (form && wholePage) {
    // On the board, ticks outlast a search or a turn of the page.
    const isKept = "kept" in form.dataset;
    const boxes = [...form.querySelectorAll("[name=issuers]")];
    const counter = document.getElementById("ticked");
    const onThisPage = new Set(boxes.map((box) => box.value));
    const elsewhere = form.appendChild(document.createElement("div"));
    let ticked;

    const show = () => {
      for (const box of boxes) box.checked = ticked.has(box.value);
      wholePage.checked = boxes.every((box) => box.checked);
      counter.querySelector("b").textContent = ticked.size;
      if (!isKept) return;
      counter.hidden = !ticked.size;
      sessionStorage.setItem(KEY, JSON.stringify([...ticked]));
      const hidden = (value) => Object.assign(document.createElement("input"), { type: "hidden", name: "issuers", value });
      elsewhere.replaceChildren(...[...ticked].filter((id) => !onThisPage.has(id)).map(hidden));
    };
    addEventListener("pageshow", () => {
      const here = boxes.filter((box) => box.checked).map((box) => box.value);
      ticked = new Set(isKept ? JSON.parse(sessionStorage.getItem(KEY) ?? "[]") : here);
      show();
    });
    form.addEventListener("change", ({ target }) => {
      if (target !== wholePage && target.name !== "issuers") return;
      for (const box of target === wholePage ? boxes : [target]) ticked[target.checked ? "add" : "delete"](box.value);
      show();
    });
    document.getElementById("untick")?.addEventListener("click", () => {
      ticked.clear();
      show();
    });
    // From here on the server has the selection, and answers with whatever it refused.
    if (!isKept) form.addEventListener("submit", () => sessionStorage.removeItem(KEY));
  }
}
