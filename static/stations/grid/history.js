// The tokens that undo and redo saved changes.

import { byId } from "./context.js";
import { unsaved } from "./edits.js";

export const tokens = { undo: [], redo: [] };

export function showHistoryButtons() {
  byId("undo")?.setAttribute("aria-disabled", !tokens.undo.length && !unsaved.size);
  byId("redo")?.setAttribute("aria-disabled", !tokens.redo.length);
}

// For a new change, after which nothing can be redone.
export function recordUndo(token) {
  if (token) {
    tokens.undo.push(token);
    tokens.redo.length = 0;
  }
  showHistoryButtons();
}

// `direction` is "undo" or "redo". The token that answers the one does the other.
export function recordStep(direction, token) {
  if (token) {
    tokens[direction === "undo" ? "redo" : "undo"].push(token);
  }
  showHistoryButtons();
}
