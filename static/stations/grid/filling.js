// Filling and clearing the input cells of a range.

import { dataRows, inputOf, isDataCell, placeOf } from "./cells.js";
import { unsaved } from "./edits.js";
import { showStatus } from "./marks.js";
import { selectedCells } from "./range.js";
import { commit, saveTogether } from "./saving.js";

const transposed = (rows) => rows[0]?.map((_, column) => rows.map((row) => row[column])) ?? [];
const cellCount = (pairs) => `${pairs.length} ${pairs.length === 1 ? "cell" : "cells"}`;

// In full, though the cell may show fewer digits.
const exactText = ({ dataset }) => unsaved.get(dataset.cell)?.text ?? dataset.saved;

function wholeLine(cell, direction) {
  const { table, column } = placeOf(cell);
  const cells = direction === "right" ? [...cell.parentElement.cells] : dataRows(table).map((row) => row.cells[column]);
  return cells.filter(isDataCell);
}

// Each line runs from its source. `reach` says how a range only one cell deep is extended: "back" takes the
// cell before it as the source, as spreadsheets do, and "on" runs to the end.
function linesToFill(direction, reach) {
  const lines = direction === "right" ? selectedCells() : transposed(selectedCells());
  return lines.map((line) => {
    if (line.length > 1 || !reach) {
      return line;
    }
    const whole = wholeLine(line[0], direction);
    const place = whole.indexOf(line[0]);
    return reach === "on" ? whole.slice(place) : whole.slice(Math.max(place - 1, 0), place + 1);
  });
}

export function fill(direction, reach) {
  commit(document.activeElement);
  const pairs = linesToFill(direction, reach).flatMap((line) => {
    const [source, ...targets] = line.map(inputOf);
    return source ? targets.filter(Boolean).map((target) => [target, exactText(source)]) : [];
  });
  if (pairs.length) {
    saveTogether(pairs, { message: `Filled ${cellCount(pairs)}. All changes saved.` });
  } else {
    const where = direction === "right" ? "to its right" : "below it";
    showStatus(`Nothing was filled. Select an input with the cells ${where} that are to take its value.`, {
      isError: true,
    });
  }
}

export function clearRange() {
  const inputs = selectedCells().flat().map(inputOf).filter(Boolean);
  const pairs = inputs.map((input) => [input, ""]);
  if (pairs.length) {
    saveTogether(pairs, { message: `Cleared ${cellCount(pairs)}. All changes saved.` });
  }
}
