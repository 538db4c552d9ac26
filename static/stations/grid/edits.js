// The edits that are not saved yet, and what their cells show meanwhile.

import { controlOf } from "./context.js";
import { mark } from "./marks.js";
import { isWhollySelected } from "./moving.js";

// By cell: {text, base, label, state, message, saved, batch}. The state is waiting, refused or conflict.
export const unsaved = new Map();
// By cell: how the server read the text, such as "20 dBW = 100 W".
export const readings = new Map();
// By control: the newer one that an answer brought while it was being typed in.
const successors = new WeakMap();

// What the cell showed before the present keystrokes.
export const settledText = (control) =>
  unsaved.get(control.dataset.cell)?.text ?? control.getAttribute("value") ?? control.dataset.saved;

export const isBeingTyped = (control) => control.matches("input[data-cell]") && control.value !== settledText(control);

export function showSettled(control) {
  const wasSelected = control === document.activeElement && isWhollySelected(control);
  if (control.value !== settledText(control)) {
    control.value = settledText(control);
  }
  if (wasSelected) {
    control.select?.();
  }
}

// Keystrokes in progress keep the base that they began from, so a colleague's change is still noticed.
export function holdSuccessor(control, successor) {
  successors.set(control, successor);
}

export function catchUp(control) {
  const successor = successors.get(control);
  successors.delete(control);
  for (const name of successor ? ["data-saved", "value", "placeholder", "aria-label"] : []) {
    if (successor.hasAttribute(name)) {
      control.setAttribute(name, successor.getAttribute(name));
    } else {
      control.removeAttribute(name);
    }
  }
  showSettled(control);
}

// The edits of one `batch`, such as a paste, are dropped together.
export function queueEdit(control, text, batch = {}) {
  const { cell, saved } = control.dataset;
  const base = unsaved.get(cell)?.base ?? saved;
  unsaved.delete(cell);
  unsaved.set(cell, { text, base, batch, label: control.getAttribute("aria-label"), state: "waiting" });
  readings.delete(cell);
  catchUp(control);
  mark(control, unsaved.get(cell));
}

// Puts this edit in the place of the cell's own, or none.
export function replaceEdit(cell, edit) {
  if (edit) {
    unsaved.set(cell, edit);
  } else {
    unsaved.delete(cell);
  }
  const control = controlOf(cell);
  if (control) {
    catchUp(control);
    mark(control, edit);
  }
}

export const cellsOfBatch = (batch) => [...unsaved.keys()].filter((cell) => unsaved.get(cell).batch === batch);
