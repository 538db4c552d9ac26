// The dialog that a computed cell, a protection cell or an antenna's heading opens.

import { showStatus } from "../grid/marks.js";
import { recordUndo } from "../grid/history.js";
import { whenIdle, save } from "../grid/saving.js";
import { request } from "../grid/server.js";

const dialog = document.getElementById("dialog");
const base = document.getElementById("workbench").dataset.url;
let openedFrom;

export async function open(path) {
  openedFrom = path;
  await whenIdle();
  try {
    dialog.innerHTML = await request(`${base}antennas/${path}`);
    if (!dialog.open) {
      dialog.showModal();
    }
  } catch (error) {
    showStatus(error.message, { isError: true });
  }
}

dialog.addEventListener("close", () => {
  const opener = document.querySelector(`[data-open="${openedFrom}"]`) ?? document.querySelector("[data-open]");
  if (!document.activeElement.matches("[data-cell], [data-open]")) {
    opener?.focus();
  }
});

dialog.addEventListener("submit", async (event) => {
  const form = event.target;
  if (form.getAttribute("method") === "dialog") {
    return;
  }
  event.preventDefault();
  if (form.dataset.busy) {
    return;
  }
  form.dataset.busy = "yes";
  try {
    const answer = await request(form.getAttribute("action"), new FormData(form, event.submitter));
    if (typeof answer === "string") {
      dialog.innerHTML = answer;
      dialog.querySelector(".is-invalid, button").focus();
    } else {
      recordUndo(answer.undo);
      await save({ message: answer.message });
      dialog.close();
    }
  } catch (error) {
    dialog.querySelector(".request-error")?.remove();
    const text = `${error.message} Nothing is known to be saved.`;
    form.before(
      Object.assign(document.createElement("p"), {
        className: "alert alert-danger request-error",
        role: "alert",
        textContent: text,
      }),
    );
  }
  delete form.dataset.busy;
});
