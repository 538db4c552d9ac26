// Which event does what.

import { dataCellAround, focusCell } from "./cells.js";
import { copy, paste } from "./clipboard.js";
import { grid } from "./context.js";
import { queueEdit } from "./edits.js";
import { fill } from "./filling.js";
import { onKey } from "./keys.js";
import { onMouseDown, onMouseOver, onMouseUp, stopShiftClick } from "./pointer.js";
import { anchorCell, hasRange, selectOnly } from "./range.js";
import { commit, hasUnsaved, redo, resolveEdit, save, undo } from "./saving.js";

// The range outlasts a visit to the toolbar, whose buttons work on it.
function onFocus({ target }) {
  const cell = dataCellAround(target);
  if (target.closest("#summary") && cell !== anchorCell()) {
    selectOnly(cell);
  }
}

// A half-typed value is not saved just because the user looked at another window.
function onBlur({ target }) {
  if (document.activeElement !== target) {
    commit(target);
  }
}

function onInput({ target }) {
  if (target.dataset.cell && hasRange()) {
    selectOnly(dataCellAround(target));
  }
}

function onChange({ target }) {
  if (target.matches("select[data-cell]")) {
    queueEdit(target, target.value);
    save();
  }
}

function onClick({ target }) {
  const button = target.closest("button");
  if (button?.dataset.choose) {
    resolveEdit(button.dataset.choose, button.dataset.keep);
  } else if (button?.dataset.fillRange) {
    fill(button.dataset.fillRange, "toEnd" in button.dataset ? "on" : undefined);
    focusCell(anchorCell());
  } else if (button?.id === "undo") {
    undo();
  } else if (button?.id === "redo") {
    redo();
  }
}

// Dragging from a selected value selects cells, and does not carry its text into another.
function onDragStart(event) {
  if (event.target.dataset?.cell) {
    event.preventDefault();
  }
}

function askBeforeLeaving(event) {
  if (hasUnsaved()) {
    event.preventDefault();
  }
}

export function listen() {
  const handlers = {
    focusin: onFocus,
    focusout: onBlur,
    input: onInput,
    change: onChange,
    click: onClick,
    mousedown: onMouseDown,
    mouseover: onMouseOver,
    dragstart: onDragStart,
  };
  for (const [type, handler] of Object.entries(handlers)) {
    grid.root.addEventListener(type, handler);
  }
  grid.root.addEventListener("click", stopShiftClick, { capture: true });
  document.addEventListener("keydown", onKey);
  document.addEventListener("copy", copy);
  document.addEventListener("paste", paste);
  addEventListener("mouseup", onMouseUp);
  addEventListener("beforeunload", askBeforeLeaving);
  // On a slow connection, cells can be typed in before this script arrives.
  grid.root.querySelectorAll("[data-cell]:not(:focus)").forEach(commit);
  selectOnly(dataCellAround(document.activeElement));
}
