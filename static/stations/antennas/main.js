// The table of every station's antennas: a grid with antennas down and inputs across.

import { byId } from "../grid/context.js";
import { startGrid } from "../grid/index.js";
import { hasUnsaved } from "../grid/saving.js";
import { rowBoxes, showSelection } from "./selection.js";

const root = byId("antennas");
const pasteForm = byId("paste-sites");
const shownColumns = () => [...root.querySelectorAll("[data-column]")].map((heading) => heading.dataset.column);

function requestFields() {
  return { antennas: rowBoxes().map((box) => Number(box.value)), columns: shownColumns() };
}

const { whenIdle, showStatus } = startGrid(root, { requestFields, showParts: showSelection });

// An action must work on the figures as typed, so it waits for edits that are on their way.
byId("selection")?.addEventListener("submit", async (event) => {
  if (!hasUnsaved()) {
    return;
  }
  event.preventDefault();
  await whenIdle();
  if (hasUnsaved()) {
    showStatus("Fix the marked cells first, or press Escape in each to drop its edit.", { isError: true });
  } else {
    event.target.requestSubmit(event.submitter);
  }
});

byId("add-column")?.addEventListener("change", async ({ target }) => {
  const query = new URLSearchParams(location.search);
  query.append("column", target.value);
  await whenIdle();
  location.search = query;
});

pasteForm?.addEventListener("formdata", ({ formData }) => {
  for (const name of shownColumns()) {
    formData.append("column", name);
  }
});

// Rows that are pasted outside any cell or field are new sites.
document.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain");
  const box = pasteForm?.elements.pasted;
  const isElsewhere = document.activeElement !== box && document.activeElement.closest("input, select, #summary");
  if (!box || box.value || isElsewhere || event.defaultPrevented || !/[\t\n]/.test(text.trim())) {
    return;
  }
  event.preventDefault();
  box.value = text;
  pasteForm.requestSubmit();
});
