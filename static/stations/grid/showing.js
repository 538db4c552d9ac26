// Showing the answer to a save, without disturbing what is being typed.

import { cellAt, dataCellAround, focusCell, inputOf, placeOf } from "./cells.js";
import { byId, controlOf, grid } from "./context.js";
import { catchUp, holdSuccessor, isBeingTyped, readings, showSettled, unsaved } from "./edits.js";
import { mark, showOrphanedEdits } from "./marks.js";
import { parsed, patch, patchElement } from "./patch.js";
import { keepingRange } from "./range.js";

function recordOutcomes(cells, sent, typedIn) {
  if (!sent.size) {
    readings.clear();
  }
  for (const [cell, outcome] of Object.entries(cells)) {
    const [edit, control] = [unsaved.get(cell), controlOf(cell)];
    if (outcome.state === "saved" && control) {
      control.dataset.saved = outcome.saved;
    }
    if (edit !== sent.get(cell)) {
      // Edited again meanwhile: the newer edit builds on this one.
      if (edit && outcome.state === "saved") {
        edit.base = outcome.saved;
      }
    } else if (outcome.state === "saved") {
      unsaved.delete(cell);
      readings.set(cell, outcome.message);
      if (control && control === typedIn) {
        keepTypingOver(control, edit.text);
      }
    } else {
      Object.assign(edit, outcome);
    }
  }
}

// The keystrokes are now compared with the text that was just saved.
function keepTypingOver(control, savedText) {
  holdSuccessor(control, control.cloneNode());
  control.setAttribute("value", savedText);
}

// Returns the new element that the focused one stands in for.
function replaceCells(answer) {
  if (answer.parts.summary !== undefined) {
    return patch(byId("summary"), parsed(answer.parts.summary));
  }
  const changed = grid.page.changedCells?.(answer) ?? [];
  return changed.map(([cell, html]) => patchElement(cell, parsed(html).firstElementChild)).find(Boolean);
}

export function showAnswer(answer, sent) {
  const active = document.activeElement;
  const typedIn = isBeingTyped(active) ? active : undefined;
  const focusedPlace = dataCellAround(active) && placeOf(dataCellAround(active));
  const noted = [...readings.keys()];
  recordOutcomes(answer.cells, sent, typedIn);
  keepingRange(() => {
    const successor = replaceCells(answer);
    if (successor?.dataset.cell) {
      holdSuccessor(active, successor);
    }
    // If the focused cell is gone, one in its place takes over, unless typing would then land in another input.
    const inItsPlace = !active.isConnected && focusedPlace && cellAt(focusedPlace);
    if (inItsPlace && !inputOf(inItsPlace)) {
      focusCell(inItsPlace, { preventScroll: true });
    }
  });
  if (active.dataset.cell && !typedIn) {
    catchUp(active);
  }
  const controls = new Map([...grid.root.querySelectorAll("[data-cell]")].map((each) => [each.dataset.cell, each]));
  for (const cell of new Set([...noted, ...readings.keys(), ...unsaved.keys()])) {
    const control = controls.get(cell);
    if (control && control !== typedIn) {
      showSettled(control);
    }
    if (control) {
      mark(control, unsaved.get(cell) ?? { message: readings.get(cell) });
    }
  }
  showOrphanedEdits([...unsaved].filter(([cell]) => !controls.has(cell)));
  grid.page.showParts?.(answer.parts, answer);
}
