{
  const dialog = document.getElementById("filing-dialog");
  const showMark = async (view) => {
    await view.querySelector(".filing-sheet img")?.decode();
    view.querySelector(".filing-mark")?.scrollIntoView({ block: "center" });
  };

  if (!dialog) showMark(document);
  else if (!dialog.dataset.ready) {
    dialog.dataset.ready = "yes";
    const body = dialog.querySelector(".filing-body");
    const answers = dialog.querySelectorAll("[data-answer]");
    let opener, request;
    // A figure that waits for confirmation names its tick box.
    const boxOf = (link) => document.getElementById(link.dataset.confirms);
    const say = (text) => body.replaceChildren(Object.assign(document.createElement("p"), { textContent: text }));

    const load = async (address) => {
      request?.abort();
      const { signal } = (request = new AbortController());
      const url = new URL(address);
      url.searchParams.set("dialog", "1");
      say(dialog.dataset.loading);
      try {
        const response = await fetch(url, { signal });
        if (!response.ok || response.redirected) throw new Error(response.statusText);
        body.innerHTML = await response.text();
        await showMark(body);
      } catch {
        if (!signal.aborted) say(dialog.dataset.failed);
      }
      return !signal.aborted && Boolean(body.querySelector("img"));
    };

    const open = async (link) => {
      opener = link;
      dialog.querySelector(".filing-about").textContent = link.dataset.about ?? link.title;
      const box = boxOf(link);
      for (const button of answers) Object.assign(button, { hidden: !box, disabled: true });
      if (!dialog.open) dialog.showModal();
      if (!(await load(link.href)) || !box) return;
      box.disabled = false;
      for (const button of answers) button.disabled = false;
      answers[0].focus({ preventScroll: true });
    };

    const answer = (right) => {
      boxOf(opener).checked = right;
      const waiting = [...document.querySelectorAll("a[data-confirms]")];
      const next = waiting.slice(waiting.indexOf(opener) + 1).find((link) => !boxOf(link).checked);
      if (next) open(next);
      else dialog.close();
    };

    document.addEventListener("click", (event) => {
      const target = event.target.closest("a.opens-page, .filing-step, [data-answer], .filing-dialog [data-close]");
      if (event.target === dialog) dialog.close();
      if (!target || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      if (target.matches(".opens-page")) open(target);
      else if (target.matches(".filing-step")) load(target.href);
      else if (target.dataset.answer) answer(target.dataset.answer === "yes");
      else dialog.close();
    });
  }
}
