// A column that has slid partly under the captions is veiled: 229,794 without its first digit reads as 29,794.
const SPARE_PX = 16; // A cell's left padding.
const byId = (id) => document.getElementById(id);
const frame = byId("grid").closest(".scrolls");
const veil = byId("grid-veil");
const captionsEdge = () => byId("grid").tHead.rows[0].cells[0].getBoundingClientRect().right;

function placeVeil() {
  const edge = captionsEdge();
  const heads = [...byId("grid").querySelectorAll("th[data-period]")].map((head) => head.getBoundingClientRect());
  const cut = heads.find(({ left, right }) => left + SPARE_PX < edge && edge < right);
  veil.hidden = !cut;
  if (!cut) return;
  veil.style.left = `${edge - frame.getBoundingClientRect().left}px`;
  veil.style.width = `${cut.right - edge}px`;
  veil.style.height = `${frame.clientHeight}px`;
}

frame.addEventListener("scroll", placeVeil);
new ResizeObserver(placeVeil).observe(frame);
new ResizeObserver(placeVeil).observe(frame.firstElementChild);
frame.addEventListener("focusin", ({ target }) => {
  if (!target.matches("#grid input")) return;
  frame.scrollLeft -= Math.max(0, captionsEdge() - target.parentElement.getBoundingClientRect().left);
});
