// What lies over the site: the outline being drawn, the cursor, the scale bar and north.

import { showsImageOnly } from "./backdrop.js";
import { sideLengths } from "./draw_things.js";
import { sidesOf } from "./geometry.js";
import { state } from "./state.js";
import { circle, edgedLine, lineThrough, path, square, text } from "./svg.js";
import { toScreen, view } from "./view.js";
import { inFeet } from "./words.js";

const layer = document.getElementById("plan-overlay");
const LONGEST_BAR_PX = 120;

function draft() {
  if (!state.draft.length) {
    return [];
  }
  const places = state.cursor ? [...state.draft, state.cursor] : state.draft;
  return [
    ...edgedLine(lineThrough(places.map(toScreen)), "draft"),
    ...state.draft.map((place) => square(toScreen(place), 4, "marker corner")),
    ...(showsImageOnly() ? [] : sideLengths(sidesOf(places).slice(0, -1))),
  ];
}

function cursor() {
  if (!state.cursor || !state.cursorIsKeyboard) {
    return [];
  }
  const pixel = toScreen(state.cursor);
  return [
    ...edgedLine(`M${pixel}m-16 0h10m12 0h10m-16 -16v10m0 12v10`, "draft"),
    circle(pixel, 1.5, "marker corner selected"),
  ];
}

// The longest of 1, 2 or 5 times a power of ten that fits.
function roundBar(unitsPerPx) {
  const most = LONGEST_BAR_PX * unitsPerPx;
  const power = 10 ** Math.floor(Math.log10(most));
  const length = [5, 2, 1].map((digit) => digit * power).find((each) => each <= most) ?? power;
  return { words: length.toLocaleString("en-US"), pixels: length / unitsPerPx };
}

function scaleBar() {
  const [x, y] = [12, view.size[1] - 24];
  const [meters, feet] = [view.metersPerPx, inFeet(view.metersPerPx)].map(roundBar);
  return [
    ...edgedLine(`M${x} ${y - 7}v14M${x} ${y}h${meters.pixels}v-7M${x} ${y}h${feet.pixels}v7`),
    text([x + meters.pixels + 5, y - 3], `${meters.words} m`),
    text([x + feet.pixels + 5, y + 14], `${feet.words} ft`),
  ];
}

function north() {
  const x = view.size[0] - 20;
  return [path(`M${x} 26l-7 24l7 -6l7 6Z`, "marker north"), text([x - 5, 20], "N")];
}

export function drawOverlay() {
  layer.replaceChildren(...draft(), ...cursor(), ...(showsImageOnly() ? [] : [...scaleBar(), ...north()]));
}
