// The ratios' own section, and beside the grid those of the statement and the column that are selected.
import { post, saveAll } from "./autosave.js";

const CHOICE = "ratios-beside";
const PAUSE_MS = 300;
const byId = (id) => document.getElementById(id);
const section = byId("statements");
const strip = byId("grid-ratios");
const toggle = byId("show-ratios");
let drawn, timer;

async function drawStrip() {
  const period = byId("grid").querySelector("thead .selected")?.dataset.period ?? "";
  const wanted = [period, section.dataset.view, document.querySelector("input[name=seen]")?.value].join();
  if (!strip.checkVisibility() || wanted === drawn) return;
  drawn = wanted;
  const answer = await post(byId("ratios").dataset.url, { period, statement: section.dataset.view });
  if (wanted !== drawn) return;
  strip.innerHTML = answer?.html ?? "";
  if (!answer) drawn = null;
}

function showStrip(shown) {
  toggle.checked = shown;
  strip.hidden = !shown;
  drawStrip();
}

// Until the analyst chooses, it shows beside whole statements if no column has to give way.
function showIfWanted() {
  const choice = localStorage.getItem(CHOICE);
  if (choice) return showStrip(choice === "shown");
  if (!section.checkVisibility() || byId("grid-filters").dataset.first === "scorecard") return;
  const frame = byId("grid").closest(".scrolls");
  strip.hidden = false;
  showStrip(frame.scrollWidth <= frame.clientWidth);
}

if (strip) {
  byId("ratios").addEventListener("opened", async ({ target }) => {
    byId("ratio-tables").replaceChildren();
    await saveAll();
    byId("ratio-tables").innerHTML = (await post(target.dataset.url))?.html ?? "";
  });
  toggle.addEventListener("change", () => {
    localStorage.setItem(CHOICE, toggle.checked ? "shown" : "hidden");
    showStrip(toggle.checked);
  });
  section.addEventListener("opened", showIfWanted);
  for (const type of ["click", "focusin", "painted"]) {
    section.addEventListener(type, () => {
      clearTimeout(timer);
      timer = setTimeout(drawStrip, PAUSE_MS);
    });
  }
}
