// A paste that runs past the last antenna adds the antennas that it needs.

import { saveTogether } from "../grid/saving.js";

// Returns false if a value lies anywhere else outside the inputs.
export function pasteNewAntennas({ fitting, beyond }) {
  const isNew = ({ row, column }) => column >= (row?.querySelector(".spare")?.cellIndex ?? Infinity);
  if (!beyond.every(isNew)) {
    return false;
  }
  const columns = [];
  for (const { row, column, text } of beyond) {
    columns[column] = { ...columns[column], [row.dataset.row]: text };
  }
  const added = columns.filter(Boolean);
  const ids = [...document.querySelectorAll("th[data-antenna]")].map((heading) => Number(heading.dataset.antenna));
  saveTogether(fitting, {
    fields: { new_antennas: added, newest_antenna: Math.max(0, ...ids) },
    message: `Added ${added.length} ${added.length === 1 ? "antenna" : "antennas"}. All changes saved.`,
  });
  return true;
}
