// Which event does what.

import { byId, grid } from "./context.js";
import { showStatus } from "./marks.js";
import { parseBlock, fitBlock, focusCell, neighbor, moveForKey } from "./moving.js";
import { resolveEdit, queueEdit, hasUnsaved, isBeingTyped, revert, save, undo } from "./saving.js";

function commit(control) {
  if (!isBeingTyped(control)) {
    return;
  }
  queueEdit(control, control.value);
  save();
}

export function listen() {
  grid.root.addEventListener("focusout", ({ target }) => {
    // A half-typed value is not saved just because the user looked at another window.
    if (document.activeElement !== target) {
      commit(target);
    }
  });

  // As in a spreadsheet, typing after one click replaces the value; a second click places the caret.
  grid.root.addEventListener("mousedown", (event) => {
    if (event.target === document.activeElement || !event.target.matches("input[data-cell]")) {
      return;
    }
    event.preventDefault();
    focusCell(event.target);
  });

  grid.root.addEventListener("change", ({ target }) => {
    if (target.matches("select[data-cell]")) {
      queueEdit(target, target.value);
      save();
    }
  });

  grid.root.addEventListener("click", ({ target }) => {
    const button = target.closest("button");
    if (button?.dataset.choose) {
      resolveEdit(button.dataset.choose, button.dataset.keep);
    } else if (button?.id === "undo") {
      undo();
    }
  });

  grid.root.addEventListener("keydown", (event) => {
    const { target, key } = event;
    if (!target.matches("[data-cell], [data-open]")) {
      return;
    }
    const step = moveForKey(event);
    if (step) {
      commit(target);
      focusCell(neighbor(target, ...step) ?? target);
    } else if (key === "Escape" && target.dataset.cell) {
      revert(target);
      focusCell(target);
    } else if (key === "F2") {
      target.setSelectionRange?.(target.value.length, target.value.length);
    } else if (key === "z" && (event.ctrlKey || event.metaKey) && byId("undo") && !isBeingTyped(target)) {
      undo();
    } else {
      return;
    }
    event.preventDefault();
  });

  document.addEventListener("paste", (event) => {
    const start = document.activeElement;
    const block = parseBlock(event.clipboardData.getData("text/plain"));
    if (!start.dataset.cell || (block.flat().length === 1 && start.matches("input"))) {
      return;
    }
    event.preventDefault();
    const pairs = fitBlock(block, start);
    if (!pairs) {
      if (grid.page.pasteOverflow?.({ block, start })) {
        return;
      }
      const size = `${block.length} by ${block[0].length}`;
      showStatus(`Nothing was pasted: a block of ${size} does not fit the input cells from here.`, { isError: true });
      return;
    }
    for (const [control, text] of pairs) {
      queueEdit(control, text.replace(/\s+/g, " "));
    }
    save();
  });

  addEventListener("beforeunload", (event) => {
    if (hasUnsaved()) {
      event.preventDefault();
    }
  });

  // On a slow connection, cells can be typed in before this script arrives.
  for (const control of grid.root.querySelectorAll("[data-cell]:not(:focus)")) {
    commit(control);
  }
}
