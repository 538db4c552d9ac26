// Moving among the cells, and fitting a pasted block to them.

const CONTROL = ":scope > :is([data-cell], [data-open])";
// A quoted or a bare value, and the tab or line break after it.
const PASTED_CELL = /(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/gy;

export function focusCell(control) {
  control?.focus();
  control?.select?.();
}

export function neighbor(control, rowStep, columnStep) {
  const cell = control.closest("td, th");
  const rows = control.closest("table").rows;
  const columnCount = rows[0].cells.length;
  let row = cell.parentElement.rowIndex + rowStep;
  let column = cell.cellIndex + columnStep;
  // Labels, section headings and some read-only cells have no control.
  while (rows[row] && column >= 0 && column < columnCount) {
    const found = rows[row].cells[column]?.querySelector(CONTROL);
    if (found) {
      return found;
    }
    row += rowStep;
    column += columnStep;
  }
}

// Left and right move the caret until it is at that end, or the whole value is selected.
export function moveForKey(event) {
  const { target, key } = event;
  if (event.altKey || event.ctrlKey || event.metaKey || event.isComposing) {
    return;
  }
  if (key === "Enter" && target.dataset.cell) {
    return [event.shiftKey ? -1 : 1, 0];
  }
  if (event.shiftKey) {
    return;
  }
  const [start, end] = [target.selectionStart, target.selectionEnd];
  const whole = start === undefined || (start === 0 && end === target.value.length);
  if (key === "ArrowLeft" && (whole || end === 0)) {
    return [0, -1];
  }
  if (key === "ArrowRight" && (whole || start === target.value.length)) {
    return [0, 1];
  }
  return { ArrowUp: [-1, 0], ArrowDown: [1, 0] }[key];
}

// A spreadsheet quotes a cell that holds a tab or a line break.
export function parseBlock(text) {
  const rows = [[]];
  const lines = text.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  for (const [, quoted, bare, end] of lines.matchAll(PASTED_CELL)) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? bare);
    if (!end) {
      break;
    }
    if (end === "\n") {
      rows.push([]);
    }
  }
  return rows;
}

// Pairs of control and text, or nothing if any value would fall outside the inputs.
export function fitBlock(block, start) {
  const rows = [...start.closest("table").rows].filter((row) => row.querySelector("[data-cell]"));
  const [top, left] = [rows.indexOf(start.closest("tr")), start.parentElement.cellIndex];
  const pairs = block.flatMap((texts, down) =>
    texts.map((text, across) => [rows[top + down]?.cells[left + across]?.querySelector("[data-cell]"), text]),
  );
  const overflows = pairs.some(([control, text]) => !control && text.trim());
  return overflows ? undefined : pairs.filter(([control]) => control);
}
