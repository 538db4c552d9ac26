// The workbench: a grid with antennas across, in a table of inputs and a table of results.

import { byId } from "../grid/context.js";
import { startGrid } from "../grid/index.js";
import { open } from "./dialog.js";
import { pasteNewAntennas } from "./new_antennas.js";
import { showParts } from "./parts.js";

const workbench = byId("workbench");
const dataOf = (selector, name) => [...document.querySelectorAll(selector)].map((each) => each.dataset[name]);

function shownRows(unsavedCells, { hideUnusedRows }) {
  if (byId("every-input").checked) {
    return workbench.dataset.inputs.split(" ");
  }
  // A cell's key is its antenna, then its row's key, then for a frequency the layout.
  const unsavedRows = unsavedCells.map((cell) => cell.split(".").slice(1, 3).join("."));
  return hideUnusedRows ? unsavedRows : dataOf(".inputs [data-row]", "row");
}

function requestFields({ unsavedCells, options }) {
  return {
    rows: shownRows(unsavedCells, options),
    plots: dataOf("[data-plot]", "plot"),
    known: dataOf("[data-known]", "known"),
  };
}

// A column has a cell for each row of both tables, in order.
function changedCells({ columns }) {
  const rows = [...workbench.querySelectorAll("[data-row]")];
  const headings = workbench.querySelectorAll("th[data-antenna]");
  for (const { place, key } of columns) {
    headings[place].dataset.known = key;
  }
  return columns.flatMap(({ place, cells }) => cells.map((html, row) => [rows[row].cells[place + 1], html]));
}

const { save } = startGrid(workbench, { requestFields, changedCells, showParts, pasteOverflow: pasteNewAntennas });

byId("every-input")?.addEventListener("change", () => save({ hideUnusedRows: true }));

workbench.addEventListener("click", ({ target }) => {
  const path = target.closest("[data-open]")?.dataset.open;
  if (path) {
    open(path);
  }
});
