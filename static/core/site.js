// Small behaviors that any page asks for with a data attribute.

document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm;
  if (question && !confirm(question)) {
    event.preventDefault();
  }
});

document.addEventListener("click", async (event) => {
  const button = event.target.closest("[data-copy]");
  if (!button) {
    return;
  }
  const source = document.getElementById(button.dataset.copy) ?? button.parentElement.previousElementSibling;
  getSelection().selectAllChildren(source);
  // Browsers offer the clipboard only over HTTPS or on localhost; elsewhere the text is left selected.
  if (!navigator.clipboard) {
    return;
  }
  await navigator.clipboard.writeText(source.textContent.trim());
  const label = button.textContent;
  button.textContent = "Copied";
  setTimeout(() => {
    button.textContent = label;
  }, 1200);
});

document.addEventListener("change", ({ target }) => {
  if (!target.dataset.selectAll) {
    return;
  }
  for (const box of target.form.querySelectorAll(`[name="${target.dataset.selectAll}"]`)) {
    box.checked = target.checked;
  }
});

// A link to a field unfolds the group that holds it.
const linked = document.getElementById(location.hash.slice(1));
linked?.closest("details")?.setAttribute("open", "");
(document.querySelector(".is-invalid") ?? linked)?.focus();

// Leaving a form that holds unsaved input asks first.
const unsavedForms = new Set();
document.addEventListener("input", ({ target }) => {
  if (target.form?.matches("[data-guarded]")) {
    unsavedForms.add(target.form);
  }
});
document.addEventListener("submit", (event) => {
  if (!event.defaultPrevented) {
    unsavedForms.delete(event.target);
  }
});
addEventListener("beforeunload", (event) => {
  if (unsavedForms.size) {
    event.preventDefault();
  }
});
