// An editable table that behaves as a spreadsheet does. A page has one at most.
//
// `root` has `data-save-url` and `data-sign-in`. It holds #save-status, #strays, and #summary with one `table.grid`
// or more. It may hold the buttons #undo, #redo and `[data-fill-range="right"]` or "down". With no range selected,
// a fill button that has `data-to-end` fills the rest of the row or column.
//
// An input cell is `<td class="entry">` around an input or select with `data-cell` (its key, which only the server
// reads), `data-saved` and `aria-label`. Every other cell is read-only, and may hold a `[data-open]` button. The
// arrow keys and ranges cover the `td` cells of the body, except those with a checkbox. A read-only cell is copied
// as its `data-text` if it has one.
//
// A save posts {edits: [{cell, text, base, again}], undo: token}, and is answered with
// {cells: {key: {state, message, saved}}, undo: token, parts: {summary: html}}.
// The token that answers an undo redoes it.

import { grid } from "./context.js";
import { listen } from "./events.js";
import { showStatus } from "./marks.js";
import { recordUndo } from "./history.js";
import { save, saveTogether, whenIdle } from "./saving.js";

// Each hook of `page` is optional:
//   requestFields({ unsavedCells, options })  more fields for the request; `options` is what `save` was given
//   showParts(parts, answer)                  shows the answer's other parts
//   changedCells(answer)                      pairs of cell and HTML, where the answer has no `parts.summary`
//   pasteOverflow({ block, start, fitting, beyond })
//                                             returns true if it dealt with values that no input lies under
export function startGrid(root, page = {}) {
  Object.assign(grid, { root, page });
  listen();
  return { save, saveTogether, recordUndo, whenIdle, showStatus };
}
