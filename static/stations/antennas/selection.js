// Which rows are selected. It is kept here, since each save replaces the table's checkboxes.

import { byId } from "../grid/context.js";

export const rowBoxes = () => [...document.querySelectorAll('[name="antenna"]')];

const everyPage = document.querySelector('[name="everything"]');
const selected = new Set();
let lastClicked;

export function showSelection() {
  const boxes = rowBoxes();
  if (!boxes.length) {
    return;
  }
  for (const box of boxes) {
    box.checked = selected.has(box.value);
  }
  const isWholePage = boxes.every((box) => box.checked);
  Object.assign(byId("select-all"), { checked: isWholePage, indeterminate: !isWholePage && selected.size > 0 });
  if (everyPage && !isWholePage) {
    everyPage.checked = false;
  }
  byId("selected-count").textContent = `${everyPage?.checked ? "All" : selected.size || "None"} selected`;
}

function select(boxes, isSelected) {
  for (const { value } of boxes) {
    if (isSelected) {
      selected.add(value);
    } else {
      selected.delete(value);
    }
  }
  showSelection();
}

// Shift and a click select the rows between too.
function clickedRows(box, extendsRange) {
  const boxes = rowBoxes();
  const here = boxes.indexOf(box);
  const before = extendsRange ? boxes.findIndex((each) => each.value === lastClicked) : -1;
  lastClicked = box.value;
  return before < 0 ? [box] : boxes.slice(Math.min(here, before), Math.max(here, before) + 1);
}

document.addEventListener("click", ({ target, shiftKey }) => {
  if (target.name === "antenna") {
    select(clickedRows(target, shiftKey), target.checked);
  } else if (target.id === "select-all" || target === everyPage) {
    select(rowBoxes(), target.checked || target === everyPage);
  }
});

// Going back to this page restores its checkboxes only after scripts have run.
addEventListener("pageshow", () => {
  select(
    rowBoxes().filter((box) => box.checked),
    true,
  );
});
