// The plan's dialog holds the same forms that are pages of their own without a script.

import { request } from "../grid/server.js";
import { failureText, inTurn, SAVE_TIMEOUT_MS, showFailure, showSaved } from "./saving.js";
import { root, state } from "./state.js";

const dialog = document.getElementById("dialog");

function showForm(html) {
  dialog.innerHTML = html;
  if (!dialog.open) {
    dialog.showModal();
  }
  const fields = [...dialog.querySelectorAll("input:not([type=hidden]), textarea")];
  const needed = fields.find((field) => field.matches("[data-typed]") && !field.value && !field.placeholder);
  const first = dialog.querySelector(".is-invalid") ?? needed ?? fields[0];
  first?.focus();
  if (first?.type === "text") {
    first.select();
  }
}

// The answer is the form, again if it has errors, or else the plan as saved. Then "plan-saved" gives the scene before.
function exchange(url, body) {
  return inTurn(async () => {
    const answer = await request(url, body, SAVE_TIMEOUT_MS);
    if (typeof answer === "string") {
      showForm(answer);
      return;
    }
    const before = state.scene;
    showSaved(answer);
    dialog.close();
    root.dispatchEvent(new CustomEvent("plan-saved", { detail: before }));
  });
}

// `drawn` has the places that were clicked for it. Resolves to whether the server answered.
export function openForm(url, drawn) {
  return exchange(url, drawn && new URLSearchParams({ drawn: JSON.stringify(drawn) })).then(
    () => true,
    (error) => showFailure(error),
  );
}

function showInDialog(textContent) {
  dialog.querySelector(".request-error")?.remove();
  const className = "alert alert-danger request-error";
  dialog
    .querySelector("form")
    .before(Object.assign(document.createElement("p"), { className, role: "alert", textContent }));
}

// On the window, so that a question before a removal has been asked by now.
addEventListener("submit", async (event) => {
  const { target: form, submitter } = event;
  if (event.defaultPrevented || !form.matches("#dialog form, [data-on-plan]")) {
    return;
  }
  event.preventDefault();
  if (form.ariaBusy) {
    return;
  }
  form.ariaBusy = "true";
  await exchange(form.getAttribute("action"), new FormData(form, submitter)).catch((error) =>
    dialog.open ? showInDialog(failureText(error)) : showFailure(error),
  );
  form.ariaBusy = null;
});

dialog.addEventListener("click", ({ target }) => {
  if (target.matches("[data-close]")) {
    dialog.close();
  }
});
