// The plots. A page or a save comes with a few, which lack the diffraction band. Each is fetched with its band as it
// comes into view.

import { byId } from "../grid/context.js";
import { request } from "../grid/server.js";

const plots = byId("plots");
const banded = new WeakSet();
let timer;
const watcher = new IntersectionObserver((entries) => entries.filter((entry) => entry.isIntersecting).forEach(draw), {
  rootMargin: "300px",
});

async function draw({ target: figure }) {
  const frame = figure.querySelector(".plot");
  const url = `${byId("workbench").dataset.url}antennas/${figure.dataset.antenna}/plot/diffraction/`;
  watcher.unobserve(figure);
  try {
    frame.innerHTML = await request(url);
    banded.add(figure);
  } catch (error) {
    if (!frame.querySelector("svg")) {
      frame.textContent = `${error.message} The plot is asked for again after the next save.`;
    }
  }
}

function watchUnbanded() {
  for (const figure of [...plots.children].filter((each) => !banded.has(each))) {
    watcher.observe(figure);
  }
}

// The figures are those that changed, or with `isWhole` one for every antenna, empty if this page has it.
export function showPlots(figures, isWhole, bandDelayMs) {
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
  watcher.disconnect();
  clearTimeout(timer);
  timer = setTimeout(watchUnbanded, bandDelayMs);
}

watchUnbanded();
