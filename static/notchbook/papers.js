// Lists the chosen files, each with the category that its name suggests.
const addPapers = document.getElementById("add-papers");
addPapers?.elements.file.addEventListener("change", ({ target }) => {
  const { mostFiles, tooMany } = addPapers.dataset;
  target.setCustomValidity(target.files.length > Number(mostFiles) ? tooMany : "");
  addPapers.querySelector("tbody").replaceChildren(...[...target.files].map(paperRow));
});

function paperRow({ name }) {
  const row = addPapers.querySelector("template").content.cloneNode(true);
  const select = row.querySelector("select");
  row.querySelector("th").textContent = select.ariaLabel = name;
  const options = [...select.options];
  const suggests = (option) => option.dataset.words.split("|").some((word) => name.toLowerCase().includes(word));
  select.value = (options.find(suggests) ?? options.at(-1)).value;
  return row;
}
