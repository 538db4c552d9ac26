// Which key does what.

import { dataCellAround, focusCell } from "./cells.js";
import { grid } from "./context.js";
import { isBeingTyped } from "./edits.js";
import { clearRange, fill } from "./filling.js";
import { neighbor, stepForArrow } from "./moving.js";
import { extendBy, hasRange, selectOnly } from "./range.js";
import { commit, redo, revert, undo } from "./saving.js";

const TO_THE_EDGE = 10_000;
const FILL_DIRECTIONS = { r: "right", d: "down" };

function moveFrom(control, step) {
  const cell = control.closest("td, th");
  commit(control);
  const next = neighbor(cell, ...step) ?? cell;
  focusCell(next);
  selectOnly(dataCellAround(next));
}

// Each of these returns whether it took the key.

function takeArrow(event) {
  const { target, shiftKey, ctrlKey, metaKey } = event;
  const step = stepForArrow(event);
  if (step && shiftKey && dataCellAround(target)) {
    commit(target);
    target.select?.();
    extendBy(...step.map((each) => (ctrlKey || metaKey ? each * TO_THE_EDGE : each)));
    return true;
  }
  if (step && !ctrlKey && !metaKey) {
    moveFrom(target, step);
    return true;
  }
  return false;
}

function takeEditingKey({ target, key, shiftKey }) {
  if (key === "Enter" && target.matches("[data-cell], td")) {
    moveFrom(target, [shiftKey ? -1 : 1, 0]);
  } else if (key === "Escape" && hasRange()) {
    selectOnly(dataCellAround(target));
  } else if (key === "Escape" && target.dataset.cell) {
    revert(target);
    target.select?.();
  } else if (key === "F2") {
    selectOnly(dataCellAround(target));
    target.setSelectionRange?.(target.value.length, target.value.length);
  } else if (["Delete", "Backspace"].includes(key) && hasRange()) {
    clearRange();
  } else {
    return false;
  }
  return true;
}

// While a value is being typed, undo and redo are the browser's, for those keystrokes.
function takeShortcut({ target, key, shiftKey, ctrlKey }) {
  const letter = key.toLowerCase();
  if (!grid.root.querySelector("#undo")) {
    return false;
  }
  if (FILL_DIRECTIONS[letter] && ctrlKey && !shiftKey && dataCellAround(target)) {
    fill(FILL_DIRECTIONS[letter], "back");
  } else if (isBeingTyped(target) || !["z", "y"].includes(letter)) {
    return false;
  } else if (letter === "y" || shiftKey) {
    redo();
  } else {
    undo();
  }
  return true;
}

export function onKey(event) {
  const { target } = event;
  const isInCell = target.matches("#summary :is([data-cell], [data-open], td)");
  // An undo can remove the cell that had the focus, which leaves it with the body.
  const isAtControls =
    target === document.body || (grid.root.contains(target) && target.matches("button, [type=checkbox]"));
  if (event.altKey || event.isComposing || !(isInCell || isAtControls)) {
    return;
  }
  const isShortcut = event.ctrlKey || event.metaKey;
  if ((isInCell && takeArrow(event)) || (isShortcut ? takeShortcut(event) : isInCell && takeEditingKey(event))) {
    event.preventDefault();
  }
}
