// Moving among the cells by keyboard.

import { isDataCell, tables } from "./cells.js";

const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
const isStop = (cell) => isDataCell(cell) || Boolean(cell?.querySelector(":scope > [data-open]"));

// Up and down run on from one table of the page into the next.
export function neighbor(cell, rowStep, columnStep) {
  const rows = tables().flatMap((table) => [...table.rows]);
  let row = rows.indexOf(cell.parentElement) + rowStep;
  let column = cell.cellIndex + columnStep;
  while (rows[row] && column >= 0 && (rowStep || column < rows[row].cells.length)) {
    if (isStop(rows[row].cells[column])) {
      return rows[row].cells[column];
    }
    row += rowStep;
    column += columnStep;
  }
}

export const isWhollySelected = (control) =>
  typeof control.selectionStart !== "number" ||
  (control.selectionStart === 0 && control.selectionEnd === control.value.length);

// Left and right belong to the caret until it is at that end, or the whole value is selected.
export function stepForArrow({ target, key, shiftKey }) {
  if (isWhollySelected(target) || !["ArrowLeft", "ArrowRight"].includes(key)) {
    return STEPS[key];
  }
  const isAtThatEnd = key === "ArrowLeft" ? target.selectionEnd === 0 : target.selectionStart === target.value.length;
  return isAtThatEnd && !shiftKey ? STEPS[key] : undefined;
}
