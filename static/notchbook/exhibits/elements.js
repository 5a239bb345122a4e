// Helpers that the dialogs share.
export const byId = (id) => document.getElementById(id);

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// Runs `work`, and shows in the dialog why it failed.
export async function reporting(dialog, work) {
  const alert = dialog.querySelector("[role=alert]");
  try {
    alert.textContent = "";
    await work();
  } catch (failure) {
    alert.textContent = failure.message;
  }
}

// Calls back when a search field changes, but not on half-typed pinyin.
export function onSearch(field, callback) {
  field.addEventListener("input", (event) => event.isComposing || callback());
  field.addEventListener("compositionend", callback);
}
