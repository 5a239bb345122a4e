{
  const zone = document.querySelector(".drop-zone");
  const chooser = zone.elements.files;
  const status = zone.querySelector(".drop-status");
  const invitation = status.textContent;

  const send = () => {
    const files = [...chooser.files];
    const tooLarge = files.find((file) => file.size > Number(zone.dataset.largest));
    const tooMuch = files.reduce((sum, file) => sum + file.size, 0) > Number(zone.dataset.most);
    status.classList.toggle("refused", Boolean(tooLarge) || tooMuch);
    if (tooLarge || tooMuch) {
      status.textContent = tooLarge ? `${tooLarge.name} ${zone.dataset.tooLarge}` : zone.dataset.tooMuch;
      chooser.value = "";
    } else if (chooser.files.length) {
      status.textContent = zone.dataset.reading;
      zone.requestSubmit();
    }
  };
  chooser.addEventListener("change", send);
  addEventListener("pageshow", (event) => {
    if (!event.persisted) return;
    status.textContent = invitation;
    chooser.value = "";
  });

  // The whole page takes the drop: a file that missed the zone would replace the page.
  const carriesFiles = (event) => event.dataTransfer.types.includes("Files");
  document.addEventListener("dragover", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    zone.classList.add("over");
  });
  document.addEventListener("dragleave", () => zone.classList.remove("over"));
  document.addEventListener("drop", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    zone.classList.remove("over");
    chooser.files = event.dataTransfer.files;
    send();
  });

  document.getElementById("replace-all")?.addEventListener("change", (event) => {
    for (const box of document.querySelectorAll("[name=replace]")) box.checked = event.target.checked;
  });
}
