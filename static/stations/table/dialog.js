// The dialog that a computed cell, a protection cell or an antenna's heading opens.

import { say } from "./marks.js";
import { idle, remember, save } from "./saving.js";
import { ask } from "./server.js";

const dialog = document.getElementById("dialog");
const base = document.getElementById("workbench").dataset.url;
let openedFrom;

export async function open(path) {
  openedFrom = path;
  await idle();
  try {
    dialog.innerHTML = await ask(`${base}antennas/${path}`);
    if (!dialog.open) dialog.showModal();
  } catch (trouble) {
    say(trouble.message, { trouble: true });
  }
}

dialog.addEventListener("close", () => {
  const opener = document.querySelector(`[data-open="${openedFrom}"]`) ?? document.querySelector("[data-open]");
  if (!document.activeElement.matches("[data-cell], [data-open]")) opener?.focus();
});

dialog.addEventListener("submit", async (event) => {
  const form = event.target;
  if (form.getAttribute("method") === "dialog") return;
  event.preventDefault();
  if (form.dataset.busy) return;
  form.dataset.busy = "yes";
  try {
    const answer = await ask(form.getAttribute("action"), new FormData(form, event.submitter));
    if (typeof answer === "string") {
      dialog.innerHTML = answer;
      dialog.querySelector(".is-invalid, button").focus();
    } else {
      remember(answer.undo);
      await save({ message: answer.message });
      dialog.close();
    }
  } catch (trouble) {
    dialog.querySelector(".trouble")?.remove();
    const text = `${trouble.message} Nothing is known to be saved.`;
    form.before(Object.assign(document.createElement("p"), { className: "alert alert-danger trouble", role: "alert", textContent: text }));
  }
  delete form.dataset.busy;
});
