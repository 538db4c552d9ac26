// Copying a range as tab-separated text, and pasting such text.

import { anchorCell, hasRange, selectedCells } from "./range.js";
import { dataCellAround, dataRows, inputOf, placeOf, textOf } from "./cells.js";
import { grid } from "./context.js";
import { showStatus } from "./marks.js";
import { isWhollySelected } from "./moving.js";
import { saveTogether } from "./saving.js";

// A quoted or a bare value, and the tab or line break after it.
const PASTED_CELL = /(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/gy;

// The last copy from this grid: its text, and which of its cells were read-only.
let copied;

const withoutLastBreak = (text) => text.replace(/\r\n?/g, "\n").replace(/\n$/, "");
// A spreadsheet quotes a cell that holds a tab or a line break.
const quote = (text) => (/^"|[\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

function parseBlock(text) {
  const rows = [[]];
  for (const [, quoted, bare, end] of text.matchAll(PASTED_CELL)) {
    rows.at(-1).push((quoted?.replaceAll('""', '"') ?? bare).replace(/\s+/g, " "));
    if (!end) {
      break;
    }
    if (end === "\n") {
      rows.push([]);
    }
  }
  return rows;
}

// Part of a value, or words elsewhere on the page, are left to the browser.
export function copy(event) {
  const active = document.activeElement;
  const isOtherText = active.matches("input") ? !isWhollySelected(active) : !getSelection().isCollapsed;
  if (!dataCellAround(active) || (isOtherText && !hasRange())) {
    return;
  }
  event.preventDefault();
  const cells = selectedCells();
  const text = cells.map((row) => row.map((cell) => quote(textOf(cell))).join("\t")).join("\n");
  copied = { text, readOnly: cells.map((row) => row.map((cell) => !inputOf(cell))) };
  // The last line break keeps a last row that is empty.
  event.clipboardData.setData("text/plain", hasRange() ? `${text}\n` : text);
  showStatus(hasRange() ? `Copied ${cells.flat().length} cells.` : "Copied.");
}

// As in a spreadsheet, a block is repeated over a range that is a whole multiple of it.
function sizeToFill(block, cells) {
  const [height, width] = [block.length, Math.max(...block.map((row) => row.length))];
  const isMultiple = cells.length % height === 0 && cells[0].length % width === 0;
  return {
    height,
    width,
    rowCount: isMultiple ? cells.length : height,
    columnCount: isMultiple ? cells[0].length : width,
  };
}

// `fitting` has pairs of control and text. `beyond` has each value with no input under it, as {row, column, text}.
function fitBlock(block, cells, readOnly) {
  const { height, width, rowCount, columnCount } = sizeToFill(block, cells);
  const start = placeOf(cells[0][0]);
  const rows = dataRows(start.table);
  const isFill = hasRange() && height * width === 1;
  const [fitting, beyond] = [[], []];
  for (let down = 0; down < rowCount; down += 1) {
    for (let across = 0; across < columnCount; across += 1) {
      const [row, column] = [rows[start.row + down], start.column + across];
      const [input, text] = [inputOf(row?.cells[column]), block[down % height][across % width]];
      if (input && text !== undefined) {
        fitting.push([input, text]);
      } else if (text?.trim() && !isFill && !readOnly?.[down % height][across % width]) {
        beyond.push({ row, column, text });
      }
    }
  }
  return { fitting, beyond, size: `${height} by ${width}` };
}

export function paste(event) {
  const active = document.activeElement;
  const text = withoutLastBreak(event.clipboardData.getData("text/plain"));
  const block = parseBlock(text);
  const isTyping = block.flat().length === 1 && active.matches("input") && !hasRange();
  if (!dataCellAround(active) || !anchorCell() || isTyping || !event.clipboardData.types.includes("text/plain")) {
    return;
  }
  event.preventDefault();
  const readOnly = copied?.text === text ? copied.readOnly : undefined;
  const { fitting, beyond, size } = fitBlock(block, selectedCells(), readOnly);
  if (fitting.length && !beyond.length) {
    saveTogether(fitting);
  } else if (!(beyond.length && grid.page.pasteOverflow?.({ block, start: active, fitting, beyond }))) {
    showStatus(`Nothing was pasted: a block of ${size} does not fit the input cells from here.`, { isError: true });
  }
}
