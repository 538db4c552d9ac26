// The workbench: a grid with antennas across and inputs down.

import { byId } from "../grid/context.js";
import { startGrid } from "../grid/index.js";
import { open } from "./dialog.js";
import { showParts } from "./parts.js";

const workbench = byId("workbench");

function requestFields({ unsavedCells, options }) {
  return {
    rows: shownRows(unsavedCells, options),
    plots: [...byId("plots").children].map((each) => each.dataset.plot),
  };
}

function shownRows(unsavedCells, { hideUnusedRows }) {
  if (byId("every-input").checked) {
    return workbench.dataset.inputs.split(" ");
  }
  const cells = hideUnusedRows
    ? unsavedCells
    : [...workbench.querySelectorAll("[data-cell]")].map((each) => each.dataset.cell);
  return [...new Set(cells.map((cell) => cell.split(".")[1]))];
}

const { save } = startGrid(workbench, { requestFields, showParts });

byId("every-input")?.addEventListener("change", () => save({ hideUnusedRows: true }));

workbench.addEventListener("click", ({ target }) => {
  const path = target.closest("[data-open]")?.dataset.open;
  if (path) {
    open(path);
  }
});
