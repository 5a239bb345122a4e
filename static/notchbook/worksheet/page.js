// The worksheet and what-if pages: links into the form, and everything that must wait for a save.
import { hasUnsaved, isReady, post, reload, save, saveAll, savedUnit } from "./autosave.js";
import "./cut_column.js";
import { elementFor, flash } from "./display.js";
import "./grid.js";
import { reveal } from "./panes.js";
import "./ratios.js";

const byId = (id) => document.getElementById(id);
const sheet = byId("sheet");

async function showSteps(id) {
  await saveAll();
  const answer = await post(byId("show-steps").dataset.url);
  if (!answer) return;
  byId("steps").innerHTML = answer.steps;
  byId("steps-drawer").showModal();
  const step = id && byId(id);
  if (!step) return;
  step.open = true;
  flash(step);
}

function followLink(event) {
  const link = event.target.closest("a[href^='#']");
  if (link?.closest(".chain")) {
    event.preventDefault();
    return void showSteps(link.hash.slice(1));
  }
  const place = link && elementFor(link.getAttribute("href").slice(1));
  if (!place) return;
  event.preventDefault();
  link.closest(".pop")?.removeAttribute("open");
  reveal(place);
  const fields = [place, ...place.querySelectorAll("[name], [data-add-row]")];
  fields.find((field) => field.matches("[name], button") && field.checkVisibility())?.focus({ preventScroll: true });
  flash(place);
}

for (const id of ["panel", "sums"]) byId(id).addEventListener("click", followLink);

const openAddress = () => reveal(elementFor(location.hash.slice(1))?.closest("#sheet *") ?? byId("statements"));
addEventListener("hashchange", () => location.hash !== "#content" && openAddress());
openAddress();

byId("show-steps").addEventListener("click", () => showSteps());
byId("steps-drawer").addEventListener("click", ({ target, currentTarget }) => target === currentTarget && target.close());

document.addEventListener("click", async (event) => {
  const link = event.target.closest("a[href]:not([href^='#'])");
  if (!link || link.target || event.ctrlKey || event.metaKey || event.shiftKey || !hasUnsaved()) return;
  event.preventDefault();
  // If the save fails, the browser asks before it leaves.
  await saveAll();
  location.href = link.href;
});

document.addEventListener("submit", async (event) => {
  const { target, submitter } = event;
  const needsReady = submitter?.hasAttribute("data-when-ready");
  const isKeep = target.id === "keep-what-if";
  if (target.matches(".sheet-form") || target.method === "dialog" || !(isKeep || hasUnsaved() || (needsReady && !isReady()))) return;
  event.preventDefault();
  event.stopPropagation();
  if (!(await saveAll())) return;
  if (needsReady && !isReady()) return flash(document.querySelector("[data-blocking]"));
  if (!isKeep) return void setTimeout(() => target.requestSubmit(submitter));
  const answer = await post(target.action, { factor: target.elements.factor.value });
  if (answer) location.href = answer.location;
}, true);

// With figures in the grid, a new unit is either a conversion or a correction: ask which.
byId("unit")?.addEventListener("change", (event) => {
  if (![...byId("grid").querySelectorAll("input")].some((input) => input.value.trim())) return;
  event.stopPropagation();
  const select = event.target;
  const unit = select.value;
  const question = byId("unit-question");
  select.value = sheet.dataset.unit;
  question.returnValue = "";
  question.showModal();
  question.addEventListener("close", async () => {
    if (!question.returnValue) return;
    // The whole page is about to be replaced, so nothing more may be typed into it.
    sheet.inert = true;
    const change = question.returnValue === "convert" ? { unit, convert: "on" } : { unit };
    if (await saveAll() && await save(change) && savedUnit() === unit) reload();
    else sheet.inert = false;
  }, { once: true });
});
