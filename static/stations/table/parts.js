// Showing the parts of an answer that lie outside the table.

import { byId } from "../grid/context.js";
import { counterpartOf, parsed, patch } from "../grid/patch.js";

// The server leaves a plot empty when this page already has it.
function patchPlots(container, html) {
  const existing = new Map([...container.children].map((figure) => [figure.dataset.plot, figure]));
  container.replaceChildren(...[...parsed(html).children].map((figure) => existing.get(figure.dataset.plot) ?? figure));
}

// A reason that is being typed is kept, unless its warning has gone.
function patchWarnings(container, html) {
  const names = (root) => [...root.querySelectorAll("input")].map((input) => input.name).join();
  const typed = [...container.querySelectorAll(".warning input")].filter((input) => input.value !== input.defaultValue);
  if (typed.length && names(container) === names(parsed(html))) {
    return;
  }
  patch(container, html);
  for (const input of typed) {
    const counterpart = counterpartOf(input, container);
    if (counterpart) {
      counterpart.value = input.value;
    }
  }
}

export function showParts(parts) {
  patch(byId("verdict"), parts.verdict);
  patch(byId("review-status"), parts["review-status"]);
  patchWarnings(byId("warnings"), parts.warnings);
  patchPlots(byId("plots"), parts.plots);
}
