// An editable table that behaves as a spreadsheet does. A page has one at most.
//
// `root` has `data-save-url` and `data-sign-in`. It holds #save-status, #strays, #summary with a `table.grid` in it,
// and, unless the table is read-only, the buttons #undo, #redo and any `[data-fill-range="right"]` or "down".
//
// An input cell is `<td class="entry">` around an input or select with `data-cell` (its key, which only the server
// reads), `data-saved` and `aria-label`. Every other cell is read-only. The arrow keys also stop at a cell's
// `[data-open]` button. Ranges cover the `td` cells of the body, except those with a checkbox. A cell is copied as
// its `data-text` if it has one.
//
// A save posts {edits: [{cell, text, base, again}], undo: token}, and is answered with
// {cells: {key: {state, message, saved}}, undo: token, parts: {summary: html}}. The token that answers an undo redoes it.

import { grid } from "./context.js";
import { listen } from "./events.js";
import { showStatus } from "./marks.js";
import { recordUndo, save, whenIdle } from "./saving.js";

// Each hook of `page` is optional:
//   requestFields({ unsavedCells, options })  more fields for the request; `options` is what `save` was given
//   showParts(parts, answer)                  shows the answer's other parts
//   pasteOverflow({ block, start })           returns true if it dealt with a block that runs past the table
export function startGrid(root, page = {}) {
  Object.assign(grid, { root, page });
  listen();
  return { save, recordUndo, whenIdle, showStatus };
}
