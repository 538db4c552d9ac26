// The plots. The server draws a few, and each of the others is fetched as it comes into view.

import { byId } from "../grid/context.js";
import { request } from "../grid/server.js";

const plots = byId("plots");
const watcher = new IntersectionObserver((entries) => entries.filter((entry) => entry.isIntersecting).forEach(draw), {
  rootMargin: "300px",
});

async function draw({ target: figure }) {
  const frame = figure.querySelector(".plot");
  watcher.unobserve(figure);
  try {
    frame.innerHTML = await request(`${byId("workbench").dataset.url}antennas/${figure.dataset.antenna}/plot/`);
  } catch (error) {
    frame.textContent = `${error.message} The plot is asked for again after the next save.`;
  }
}

function watchUndrawn() {
  watcher.disconnect();
  for (const figure of plots.querySelectorAll("figure:not(:has(svg))")) {
    watcher.observe(figure);
  }
}

// The figures are those that changed, or with `isWhole` one for every antenna, empty if this page has it.
export function showPlots(figures, isWhole) {
  const shown = new Map([...plots.children].map((figure) => [figure.dataset.antenna, figure]));
  const shownFor = (figure) => shown.get(figure.dataset.antenna);
  if (isWhole) {
    plots.replaceChildren(
      ...figures.map((each) => (shownFor(each)?.dataset.plot === each.dataset.plot ? shownFor(each) : each)),
    );
  } else {
    for (const figure of figures) {
      shownFor(figure).replaceWith(figure);
    }
  }
  watchUndrawn();
}

watchUndrawn();
