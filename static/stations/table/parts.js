// Showing the parts of an answer that lie outside the tables.

import { refreshRemarks } from "../cross_check/remarks.js";
import { byId } from "../grid/context.js";
import { counterpartOf, parsed, patch } from "../grid/patch.js";
import { restorePanes, widenMarkedColumns } from "./panes.js";
import { showPlots } from "./plots.js";

// The cross-check waits for a pause, so that it is not calculated between one quick edit and the next.
const CROSS_CHECK_DELAY_MS = 400;

const verdict = byId("verdict");

function showUnfolding() {
  const [button, isUnfolded] = [verdict.querySelector("[name=unfold]"), verdict.classList.contains("unfolded")];
  button?.setAttribute("aria-expanded", isUnfolded);
  button?.replaceChildren(isUnfolded ? "Fold" : "Read all");
}

verdict.addEventListener("click", ({ target }) => {
  if (target.name === "unfold") {
    verdict.classList.toggle("unfolded");
    showUnfolding();
  }
});

// A link among the folded words may be out of sight.
verdict.addEventListener("focusin", ({ target }) => {
  if (target.matches(".verdict-words :focus-visible")) {
    verdict.classList.add("unfolded");
    showUnfolding();
  }
});

// The server leaves a paragraph empty when this page already has it.
function showVerdict(next) {
  const shown = new Map([...verdict.querySelectorAll("[data-known]")].map((each) => [each.dataset.known, each]));
  for (const paragraph of next.querySelectorAll("[data-known]")) {
    paragraph.replaceWith(shown.get(paragraph.dataset.known) ?? paragraph);
  }
  patch(verdict, next);
  showUnfolding();
}

// A reason that is being typed is kept, unless its warning has gone.
function showWarnings(next) {
  const container = byId("warnings");
  const names = (root) => [...root.querySelectorAll("input")].map((input) => input.name).join();
  const typed = [...container.querySelectorAll(".warning input")].filter((input) => input.value !== input.defaultValue);
  if (typed.length && names(container) === names(next)) {
    return;
  }
  patch(container, next);
  for (const input of typed) {
    const counterpart = counterpartOf(input, container);
    if (counterpart) {
      counterpart.value = input.value;
    }
  }
}

export function showParts(parts) {
  showVerdict(parsed(parts.verdict));
  patch(byId("review-status"), parsed(parts["review-status"]));
  if (parts.warnings) {
    showWarnings(parsed(parts.warnings));
  }
  showPlots([...parsed(parts.plots).children], "summary" in parts, CROSS_CHECK_DELAY_MS);
  refreshRemarks(CROSS_CHECK_DELAY_MS);
  widenMarkedColumns();
  restorePanes();
}
