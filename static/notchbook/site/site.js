// Search and page a list of the public site. A classic script, since modules do not load from file://.
const STEP = 100;
const plain = (text) => text.normalize("NFKC").toLowerCase();

for (const bar of document.querySelectorAll(".site-search")) {
  const card = bar.closest(".card");
  const [box, grade] = [bar.querySelector("input"), bar.querySelector("select")];
  const more = card.appendChild(bar.querySelector("template").content.firstElementChild);
  const rows = [...card.querySelectorAll("tbody tr")].map((row) => {
    const cells = [...row.cells].map((cell) => cell.textContent);
    return { row, words: plain([...cells, row.querySelector("[data-words]").dataset.words].join(" ")) };
  });
  let limit = STEP;

  const show = () => {
    const wanted = plain(box.value).split(/\s+/);
    let found = 0;
    for (const { row, words } of rows) {
      const matches = wanted.every((word) => words.includes(word)) && (!grade?.value || row.dataset.grade === grade.value);
      row.hidden = !matches || ++found > limit;
    }
    bar.querySelector("output").value = found;
    more.hidden = found <= limit;
  };

  bar.addEventListener("input", () => {
    limit = STEP;
    show();
  });
  more.addEventListener("click", () => {
    limit += 5 * STEP;
    show();
  });
  // Going back restores what was typed only after this script has run.
  window.addEventListener("pageshow", show);
  bar.hidden = false;
  show();
}
