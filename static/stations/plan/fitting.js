// The view that takes in the whole site.

import { imageCorners, isScaled, showsImageOnly } from "./backdrop.js";
import { boundsOf, distance, minus, plus } from "./geometry.js";
import { isOutline, state, things } from "./state.js";
import { fitTo } from "./view.js";

const keepOutReachM = JSON.parse(document.getElementById("plan-reach").textContent);
const BARE_SURROUNDINGS_M = 40;

// A beam can be over the limit for kilometers, and the site must not shrink to a dot for that.
function surroundings(places) {
  const leastM = things().some(isOutline) ? 0 : BARE_SURROUNDINGS_M;
  const reachM = Math.min(keepOutReachM, Math.max(distance(...boundsOf(places)) / 3, leastM));
  const antennas = things().filter((thing) => thing.kind === "antenna");
  return antennas.flatMap(({ corners }) => [plus, minus].map((shift) => shift(corners[0], [reachM, reachM])));
}

// Once an outline is drawn, the image is only the site's surroundings.
export function fitSite({ withImage = !things().some(isOutline) } = {}) {
  if (showsImageOnly()) {
    fitTo(imageCorners());
    return;
  }
  const drawn = things().flatMap((thing) => thing.corners);
  const places = drawn.length ? drawn : [[0, 0]];
  const worst = state.scene.worst_places.map(({ place }) => place);
  fitTo([...places, ...worst, ...(withImage && isScaled() ? imageCorners() : surroundings(places))]);
}
