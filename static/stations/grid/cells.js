// Finding cells by their place. A place is {table, row, column}: the table's number on the page, the row's among
// those with data cells, and the cell's index in its row.

import { byId } from "./context.js";

export const tables = () => [...byId("summary").querySelectorAll("table.grid")];
export const inputOf = (cell) => cell?.querySelector("[data-cell]");
export const isDataCell = (cell) => Boolean(cell?.matches("tbody > tr > td") && !cell.querySelector("[type=checkbox]"));

// Without the headings of sections.
export const dataRows = (table) => [...(tables()[table]?.querySelectorAll("tbody > tr:has(> td)") ?? [])];

export function dataCellAround(element) {
  const cell = element?.closest?.("#summary table.grid td");
  return isDataCell(cell) ? cell : undefined;
}

export function placeOf(cell) {
  const table = tables().indexOf(cell.closest("table"));
  return { table, row: dataRows(table).indexOf(cell.parentElement), column: cell.cellIndex };
}

export const cellAt = ({ table, row, column }) => dataRows(table)[row]?.cells[column];

// What takes the focus for this cell.
export function stopOf(cell) {
  return cell?.querySelector(":scope > :is([data-cell], [data-open])") ?? (isDataCell(cell) ? cell : undefined);
}

// As in a spreadsheet, typing then replaces the value.
export function focusCell(cell, options) {
  const stop = stopOf(cell);
  if (stop?.matches("td:not([tabindex])")) {
    cell.tabIndex = -1;
  }
  stop?.focus(options);
  stop?.select?.();
}

export function textOf(cell) {
  const input = inputOf(cell);
  if (input) {
    return input.selectedOptions?.[0]?.text ?? input.value;
  }
  return cell.dataset.text ?? cell.textContent.replace(/\s+/g, " ").trim();
}
