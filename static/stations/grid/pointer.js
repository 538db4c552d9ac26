// Selecting cells with the mouse.

import { dataCellAround, focusCell } from "./cells.js";
import { anchorCell, extendTo, selectOnly } from "./range.js";
import { commit } from "./saving.js";

let isDragging = false;

export function onMouseDown(event) {
  const { target } = event;
  const cell = dataCellAround(target);
  if (!cell || event.button || target.closest("a, .cell-note")) {
    return;
  }
  if (event.shiftKey && anchorCell()?.closest("table") === cell.closest("table")) {
    event.preventDefault();
    commit(document.activeElement);
    focusCell(anchorCell(), { preventScroll: true });
    extendTo(cell);
    return;
  }
  // Typing after one click replaces the value; a second click places the caret.
  if (!target.matches("select, input:focus")) {
    event.preventDefault();
    getSelection().removeAllRanges();
    focusCell(cell);
  }
  selectOnly(cell);
  isDragging = !target.matches("select");
}

export function onMouseOver({ target, buttons }) {
  isDragging &&= buttons === 1;
  const cell = isDragging && dataCellAround(target);
  if (cell) {
    extendTo(cell);
  }
}

export function onMouseUp() {
  isDragging = false;
}

// Shift and a click on a computed cell selects it, and must not open it too.
export function stopShiftClick(event) {
  if (event.shiftKey && event.detail && dataCellAround(event.target) && event.target.closest("[data-open]")) {
    event.stopPropagation();
  }
}
