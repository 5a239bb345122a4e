// A module, so that it runs once however many components ask for it.
const opened = new Set();

function centreOnHit(step) {
  const hit = step.querySelector(".hit");
  const frame = hit?.closest(".lookup-frame");
  if (!frame) return;
  frame.scrollLeft = hit.offsetLeft - (frame.clientWidth - hit.offsetWidth) / 2;
  frame.scrollTop = hit.offsetTop - (frame.clientHeight - hit.offsetHeight) / 2;
}

function reveal(hash) {
  const step = document.getElementById(hash.slice(1));
  if (step?.matches("details.step")) step.open = true;
}

document.addEventListener("toggle", ({ target }) => {
  if (!target.matches("details.step")) return;
  if (target.open) {
    opened.add(target.dataset.step);
    centreOnHit(target);
  } else {
    opened.delete(target.dataset.step);
  }
}, true);

// A live panel is replaced on every change; what the reader had opened stays open.
document.addEventListener("htmx:load", ({ target }) => {
  for (const step of target.querySelectorAll("details.step")) {
    if (opened.has(step.dataset.step)) step.open = true;
  }
});

document.addEventListener("click", ({ target }) => {
  const link = target.closest("a[href^='#']");
  if (link) reveal(link.hash);
});
reveal(location.hash);
