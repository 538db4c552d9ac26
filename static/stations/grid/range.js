// The selected range: a rectangle in one table, from the cell that last had the focus to a far corner.

import { cellAt, dataCellAround, dataRows, isDataCell, placeOf, tables } from "./cells.js";
import { grid } from "./context.js";

let anchor;
let corner;

const shapeOf = (table) => `${table?.rows.length} by ${table?.rows[0].cells.length}`;
const span = (first, second) => [Math.min(first, second), Math.max(first, second) + 1];
const clamp = (number, low, high) => Math.min(Math.max(number, low), high);

export const anchorCell = () => anchor && cellAt(anchor);
export const hasRange = () => Boolean(anchor) && (anchor.row !== corner.row || anchor.column !== corner.column);

// Rows of cells.
export function selectedCells() {
  if (!anchor) {
    return [];
  }
  return dataRows(anchor.table)
    .slice(...span(anchor.row, corner.row))
    .map((row) => [...row.cells].slice(...span(anchor.column, corner.column)).filter(isDataCell));
}

function paint() {
  for (const cell of grid.root.querySelectorAll("[data-selected]")) {
    delete cell.dataset.selected;
  }
  for (const cell of hasRange() ? selectedCells().flat() : []) {
    cell.dataset.selected = "";
  }
}

// With no cell, nothing is selected.
export function selectOnly(cell) {
  anchor = cell && placeOf(cell);
  corner = anchor;
  paint();
}

export function extendTo(cell) {
  const place = placeOf(cell);
  if (place.table !== anchor?.table) {
    return;
  }
  corner = place;
  paint();
  cell.scrollIntoView({ block: "nearest", inline: "nearest" });
}

export function extendBy(rowStep, columnStep) {
  if (!anchor) {
    return;
  }
  const rows = dataRows(anchor.table);
  const row = rows[clamp(corner.row + rowStep, 0, rows.length - 1)];
  const cells = [...row.cells].filter(isDataCell);
  extendTo(row.cells[clamp(corner.column + columnStep, cells[0].cellIndex, cells.at(-1).cellIndex)]);
}

// Runs `replaceCells`, and keeps the range unless its table gains or loses a row or a column.
export function keepingRange(replaceCells) {
  const before = { anchor, corner, shape: shapeOf(tables()[anchor?.table]) };
  replaceCells();
  if (before.shape === shapeOf(tables()[before.anchor?.table])) {
    ({ anchor, corner } = before);
    paint();
  } else {
    selectOnly(dataCellAround(document.activeElement));
  }
}
