// The image behind the plan, and where each of its pixels lies on the site.

import { minus, plus, times, turnedClockwise } from "./geometry.js";
import { frame, state } from "./state.js";
import { setAttributes } from "./svg.js";
import { toScreen, view } from "./view.js";

const UNSCALED_WIDTH_M = 100;
const image = document.getElementById("plan-image");

const metersPerPx = (backdrop) => backdrop.meters_per_px ?? UNSCALED_WIDTH_M / backdrop.width_px;

export const isScaled = () => Boolean(state.scene.backdrop?.meters_per_px);

// An image with no scale would mislead under a map, so it shows alone, and only while it is being scaled.
export const showsImageOnly = () => state.tool === "scale" && Boolean(state.scene.backdrop) && !isScaled();

export function imagePixelAt(place) {
  const { backdrop } = state.scene;
  const [right, up] = times(turnedClockwise(place, -backdrop.top_bearing_deg), 1 / metersPerPx(backdrop));
  return plus(backdrop.origin_px, [right, -up]).map((pixels) => Math.round(pixels * 10) / 10);
}

export function imageCorners() {
  const { backdrop } = state.scene;
  const pixels = [0, backdrop.width_px].flatMap((across) => [0, backdrop.height_px].map((down) => [across, down]));
  return pixels.map((pixel) => {
    const [right, down] = times(minus(pixel, backdrop.origin_px), metersPerPx(backdrop));
    return turnedClockwise([right, -down], backdrop.top_bearing_deg);
  });
}

export function drawBackdrop() {
  const { backdrop } = state.scene;
  const isShown = Boolean(backdrop) && (isScaled() || showsImageOnly());
  frame.classList.toggle("image-only", showsImageOnly());
  image.setAttribute("visibility", isShown ? "visible" : "hidden");
  if (!isShown) {
    return;
  }
  if (image.getAttribute("href") !== backdrop.url) {
    setAttributes(image, { href: backdrop.url, width: backdrop.width_px, height: backdrop.height_px });
  }
  const steps = [
    `translate(${toScreen([0, 0])})`,
    `rotate(${backdrop.top_bearing_deg})`,
    `scale(${metersPerPx(backdrop) / view.metersPerPx})`,
    `translate(${times(backdrop.origin_px, -1)})`,
  ];
  image.setAttribute("transform", steps.join(" "));
}
