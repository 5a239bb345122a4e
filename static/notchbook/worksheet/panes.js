// One section shows at a time, and within a list one part. A pane's link is the one to its id in a `nav`.
// Every judgment needs an answer, so they all show, and their list only jumps to one.
const sheet = document.getElementById("sheet");
const linkTo = (pane) => document.querySelector(`.sheet-main nav a[href="#${CSS.escape(pane.id)}"]`);
const panesIn = (parent) => [...parent.children].filter((child) => child.matches("[data-pane]"));

function select(pane) {
  if (pane.classList.contains("current")) return;
  for (const other of panesIn(pane.parentElement)) {
    // A field that is merely hidden fires no change, and so would not be saved.
    if (other.contains(document.activeElement)) document.activeElement.blur();
    other.classList.toggle("current", other === pane);
    linkTo(other).ariaCurrent = other === pane ? "true" : null;
  }
  if (pane.parentElement === sheet) history.replaceState(null, "", `#${pane.id}`);
  pane.dispatchEvent(new Event("opened"));
}

export function reveal(element) {
  for (let pane = element.closest("[data-pane]"); pane; pane = pane.parentElement.closest("[data-pane]")) select(pane);
  element.dispatchEvent(new Event("revealed", { bubbles: true }));
}

// Keeps a part open in each list, and says beside each link what its part holds.
export function refreshLists() {
  for (const list of sheet.querySelectorAll(".listed .sheet-form > fieldset")) {
    const parts = panesIn(list).filter((part) => !part.hidden);
    if (parts.length && !parts.some((part) => part.matches(".current"))) select(parts[0]);
    for (const part of parts) {
      const link = linkTo(part);
      link.lastElementChild.textContent = summaryOf(part);
      link.classList.toggle("to-confirm", Boolean(part.querySelector(".carried:not([hidden]), .warnings")));
      link.classList.toggle("at-fault", Boolean(part.querySelector(".field-error")));
    }
  }
}

function summaryOf(part) {
  const chosen = part.querySelector(".tier:has(:checked) :is(.tier-name, .grade)");
  const amounts = [...part.querySelectorAll("tbody [data-column=amount]")].map((input) => input.value).filter(Boolean);
  const filled = part.querySelector("#scope_confirmed:checked") || [...part.querySelectorAll("[data-rows] tbody input")].some((input) => input.value);
  return chosen?.textContent ?? (amounts.join(" ") || (filled ? "✓" : ""));
}

document.querySelector(".sheet-main").addEventListener("click", (event) => {
  const link = event.target.closest("nav a[href^='#']");
  if (!link) return;
  event.preventDefault();
  const pane = document.getElementById(link.getAttribute("href").slice(1));
  reveal(pane);
  if (pane.matches("#judgments *")) pane.scrollIntoView({ block: "start", behavior: "instant" });
});
document.querySelector("#judgments .sheet-form").addEventListener("focusin", ({ target }) => {
  const part = target.closest(".judgment");
  if (part) select(part);
});
sheet.addEventListener("change", refreshLists);
