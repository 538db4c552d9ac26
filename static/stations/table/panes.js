// Keeping both tables in the window, with the same antennas in view and their names above them.

import { byId } from "../grid/context.js";

const workbench = byId("workbench");
const toolbar = workbench.querySelector(".toolbar");
const panes = () => [...workbench.querySelectorAll(".pane")];
const scrollRange = (pane) => pane.scrollWidth - pane.clientWidth;
// For each pane, as [left, top]: an answer may replace it with one that starts unscrolled.
const scrolled = [];

// A pane's own scrolling leaves its headings in place. The page's would carry them under the toolbar.
function holdHeadings() {
  const coveredPx = panes().map((pane) => toolbar.getBoundingClientRect().bottom - pane.getBoundingClientRect().top);
  panes().forEach((pane, index) => {
    pane.querySelector("thead").style.top = `${Math.max(0, Math.floor(coveredPx[index]) - 1)}px`;
  });
}

function measure() {
  const verdictPx = byId("verdict").offsetHeight;
  const abovePx = Math.ceil(byId("summary").getBoundingClientRect().top + scrollY);
  toolbar.style.setProperty("--verdict-height", `${verdictPx}px`);
  byId("summary").style.setProperty("--above", `${abovePx}px`);
  holdHeadings();
}

function remember(pane) {
  scrolled[panes().indexOf(pane)] = [pane.scrollLeft, pane.scrollTop];
}

// The antenna that has the focus in one pane is wholly in view in the other.
function revealBeside(pane) {
  const other = panes().find((each) => each !== pane);
  const cell = pane.contains(document.activeElement) && document.activeElement.closest("td, th");
  const headings = other?.querySelectorAll("thead th");
  if (!cell || !headings?.[cell.cellIndex] || hiddenPx(pane, cell, pane.querySelector(".corner"))) {
    return;
  }
  other.scrollLeft += hiddenPx(other, headings[cell.cellIndex], headings[0]);
  remember(other);
}

// How far the pane must scroll to show this cell beside its labels.
function hiddenPx(pane, cell, corner) {
  const [box, frame] = [cell.getBoundingClientRect(), pane.getBoundingClientRect()];
  const pastRightPx = box.right - (frame.left + pane.clientLeft + pane.clientWidth);
  return Math.trunc(Math.min(box.left - corner.getBoundingClientRect().right, Math.max(pastRightPx, 0)));
}

function follow({ target: pane }) {
  const index = panes().indexOf(pane);
  if (index < 0) {
    return;
  }
  const hasMovedAcross = pane.scrollLeft !== (scrolled[index]?.[0] ?? 0);
  const other = panes()[1 - index];
  remember(pane);
  if (other && hasMovedAcross) {
    other.scrollLeft = (pane.scrollLeft / (scrollRange(pane) || 1)) * scrollRange(other);
    remember(other);
    revealBeside(pane);
  }
}

// A cause or a conflict needs more room than a number does.
export function widenMarkedColumns() {
  const marked = new Set([...workbench.querySelectorAll("td.refused, td.conflict")].map((cell) => cell.cellIndex));
  for (const heading of workbench.querySelectorAll("th[data-antenna]")) {
    heading.classList.toggle("marked", marked.has(heading.cellIndex));
  }
}

export function restorePanes() {
  panes().forEach((pane, index) => {
    if (!pane.scrollLeft && !pane.scrollTop && scrolled[index]) {
      pane.scrollTo(...scrolled[index]);
    }
  });
  measure();
}

workbench.addEventListener("focusin", ({ target }) => target.closest(".pane") && revealBeside(target.closest(".pane")));
workbench.addEventListener("scroll", follow, { capture: true });
addEventListener("scroll", holdHeadings);
// Measuring resizes the panes, which an observer must not do while it reports.
new ResizeObserver(() => requestAnimationFrame(measure)).observe(document.body);
measure();
