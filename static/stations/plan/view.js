// Which part of the site is in the frame, with north up.

import { boundsOf, distance, midpoint, minus, plus, tidied, times } from "./geometry.js";
import { changed, frame } from "./state.js";

const LEAST_METERS_PER_PX = 0.002;
const MOST_METERS_PER_PX = 500;
const NARROWEST_FIT_M = 12;
const MARGIN_PX = 44;

export const view = { center: [0, 0], metersPerPx: 0.1, size: [frame.clientWidth, frame.clientHeight] };

const flipped = ([x, y]) => [x, -y];
const middle = () => times(view.size, 0.5);
const allowed = (metersPerPx) => Math.min(Math.max(metersPerPx, LEAST_METERS_PER_PX), MOST_METERS_PER_PX);

export const toScreen = (place) => plus(middle(), flipped(times(minus(place, view.center), 1 / view.metersPerPx)));
export const toSite = (pixel) => plus(view.center, flipped(times(minus(pixel, middle()), view.metersPerPx)));

// A round number of meters that is at least so many pixels.
export const stepM = (pixels) => 10 ** Math.ceil(Math.log10(pixels * view.metersPerPx));

// As round as it can be without seeming to jump.
export function snapped(place) {
  const step = stepM(0.3);
  return tidied(place.map((meters) => Math.round(meters / step) * step));
}

export function panBy(pixels) {
  view.center = toSite(minus(middle(), pixels));
  changed();
}

export function zoomBy(factor, pixel = middle()) {
  const held = toSite(pixel);
  view.metersPerPx = allowed(view.metersPerPx / factor);
  panBy(minus(pixel, toScreen(held)));
}

export function fitTo(places) {
  const [low, high] = boundsOf(places);
  const needed = minus(high, low).map(
    (meters, axis) => Math.max(meters, NARROWEST_FIT_M) / Math.max(view.size[axis] - 2 * MARGIN_PX, MARGIN_PX),
  );
  Object.assign(view, { center: midpoint(low, high), metersPerPx: allowed(Math.max(...needed)) });
  changed();
}

export const withinFrame = (pixel, marginPx) =>
  pixel.map((along, axis) => Math.min(Math.max(along, marginPx), view.size[axis] - marginPx));

export const isInView = (place) => distance(toScreen(place), withinFrame(toScreen(place), 0)) === 0;

// It pans well past the place, as each pan has the whole map computed again.
export function reveal(place) {
  const pixel = toScreen(place);
  if (distance(pixel, withinFrame(pixel, 12)) > 0) {
    panBy(minus(withinFrame(pixel, Math.min(...view.size) / 4), pixel));
  }
}

new ResizeObserver(() => {
  view.size = [frame.clientWidth, frame.clientHeight];
  changed();
}).observe(frame);
