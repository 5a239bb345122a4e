// Most lines have no figure in any column. They come without their cells, which would be half of the page.
const element = (tag, properties) => Object.assign(document.createElement(tag), properties);

export function fillBlankRows() {
  const grid = document.getElementById("grid");
  const heads = [...grid.querySelectorAll("th[data-period]")].map((head) => head.dataset);
  for (const row of grid.querySelectorAll("tr[data-item]")) {
    if (row.cells.length > 1) continue;
    const caption = row.cells[0].firstChild.textContent;
    for (const { period, kind, label } of heads) {
      const name = `statements.${period}.${row.dataset.item}`;
      const input = element("input", { id: name, name });
      input.dataset.year = period;
      input.setAttribute("aria-label", `${caption} ${label}`);
      row.appendChild(element("td", { className: kind })).append(input);
    }
    row.append(element("td", { className: "minor" }), element("td", { className: "minor" }));
  }
}

fillBlankRows();
