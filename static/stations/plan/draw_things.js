// Buildings, fences, antennas, points and worst places.

import { distance, midpoint, minus, plus, sidesOf, times, turnedClockwise } from "./geometry.js";
import { label, startLabels } from "./labels.js";
import { isOutline, mayEdit, state, things } from "./state.js";
import { circle, edgedLine, lineThrough, path, square, text } from "./svg.js";
import { toScreen, view } from "./view.js";
import { lengthText } from "./words.js";

const layer = document.getElementById("plan-things");
const MOST_NAMED_AT_A_SPOT = 4;
const CROWDED_SPOTS = 15;
const SHORTEST_MEASURED_PX = 110;
const SHORTEST_DIVIDED_PX = 44;

const isSelected = (thing) => thing.key === state.selectedKey;
const selectedStyle = (thing) => (isSelected(thing) ? "selected" : "");
const pixelOf = (thing) => toScreen(thing.corners[0]);

// The middle of each side that has room for a handle, with the index that a corner there would take.
export const midpointsOf = (thing) =>
  sidesOf(thing.corners)
    .map((side, index) => ({ side, place: midpoint(...side), corner: index + 1 }))
    .filter(({ side }) => distance(...side) > SHORTEST_DIVIDED_PX * view.metersPerPx);

export const sideLengths = (sides) =>
  sides
    .filter((side) => distance(...side) > SHORTEST_MEASURED_PX * view.metersPerPx)
    .map((side) => text(plus(toScreen(midpoint(...side)), [0, -9]), lengthText(distance(...side)), "length"));

function outline(thing) {
  const d = `${lineThrough(thing.corners.map(toScreen))}Z`;
  const posts = thing.kind === "fence" ? [path(d, `outline posts ${selectedStyle(thing)}`)] : [];
  return [...edgedLine(d, `${thing.kind} ${selectedStyle(thing)}`), ...posts];
}

function sweeps(antenna, usualPx) {
  const center = pixelOf(antenna);
  const nearPx = usualPx + antenna.size_m / 2 / view.metersPerPx;
  const radiusPx = isSelected(antenna) ? Math.hypot(...view.size) : nearPx;
  const toward = (azimuth) => plus(center, turnedClockwise([0, -radiusPx], -azimuth));
  return antenna.sweeps_deg.map(([start, span]) => {
    if (span >= 360) {
      return circle(center, nearPx, "sweep");
    }
    const arc = `A${radiusPx} ${radiusPx} 0 ${Number(span > 180)} 1 ${toward(start + span)}`;
    return path(`${lineThrough([center, toward(start)])}${arc}Z`, `sweep ${selectedStyle(antenna)}`);
  });
}

function spotMarker(antennas) {
  const center = pixelOf(antennas[0]);
  const radiusPx = Math.max(...antennas.map((each) => each.size_m)) / 2 / view.metersPerPx;
  const isShared = antennas.length > 1;
  return [
    circle(center, radiusPx, "marker aperture"),
    circle(center, isShared ? 9 : 6, "marker antenna"),
    ...(isShared ? [text(plus(center, [0, 4]), antennas.length, "badge on-color")] : []),
  ];
}

function pointMarker(point) {
  const tips = [0, 90, 180, 270].map((degrees) => plus(pixelOf(point), turnedClockwise([0, 7], degrees)));
  return path(`${lineThrough(tips)}Z`, `marker ${point.exceeds ? "over" : ""}`);
}

// A flag whose pole stands on the place, so that the place itself stays in sight.
const flagOf = ({ place }, index) => minus(toScreen(place), [index % 2 ? -16 : 16, 28]);

function worstMarker({ mark, place, exceeds }, index) {
  const [foot, flag] = [toScreen(place), flagOf({ place }, index)];
  return [
    ...edgedLine(lineThrough([foot, flag])),
    circle(foot, 3, `marker ${exceeds ? "over" : ""}`),
    square(flag, 8, `marker ${exceeds ? "over" : ""}`),
    text(plus(flag, [0, 4]), mark, `badge ${exceeds ? "on-color" : ""}`),
  ];
}

function selection(thing) {
  if (!isOutline(thing)) {
    return [circle(pixelOf(thing), 12, "marker ring")];
  }
  const handles = [
    ...midpointsOf(thing).map(({ place }) => circle(toScreen(place), 4, "marker midpoint")),
    ...thing.corners.map((corner, index) =>
      square(toScreen(corner), 5, `marker corner ${index === state.selectedCorner ? "selected" : ""}`),
    ),
  ];
  return [...sideLengths(sidesOf(thing.corners)), ...(mayEdit ? handles : [])];
}

function nameOf(thing, isCrowded) {
  const style = `${thing.exceeds ? "over" : ""} ${selectedStyle(thing)}`;
  if (!isOutline(thing)) {
    return label(thing.key, pixelOf(thing), thing.label, style, !isCrowded || isSelected(thing));
  }
  if (isSelected(thing)) {
    return [];
  }
  const [topLeft] = thing.corners.map(toScreen).sort(([x1, y1], [x2, y2]) => x1 + 2 * y1 - x2 - 2 * y2);
  return label(thing.key, plus(topLeft, times([-6, 14], thing.kind === "fence" ? -1 : 1)), thing.label, style);
}

export function drawThings() {
  const all = things();
  const { antenna: antennas = [], point: points = [], ...outlines } = Object.groupBy(all, (thing) => thing.kind);
  const spots = Object.values(Object.groupBy(antennas, (antenna) => String(antenna.corners)));
  const unnamed = new Set(spots.filter((spot) => spot.length > MOST_NAMED_AT_A_SPOT).flat());
  const selected = all.filter(isSelected);
  const isCrowded = spots.length > CROWDED_SPOTS;
  const named = [...selected, ...all.filter((thing) => !isSelected(thing) && !unnamed.has(thing))];
  // Antennas that are alike, at one spot, would darken each other's sector.
  const distinct = new Map(antennas.map((each) => [String([each.corners, each.sweeps_deg, isSelected(each)]), each]));
  startLabels([...[...antennas, ...points].map(pixelOf), ...state.scene.worst_places.map(flagOf)]);
  layer.replaceChildren(
    ...[...(outlines.building ?? []), ...(outlines.fence ?? [])].flatMap(outline),
    ...[...distinct.values()].flatMap((antenna) => sweeps(antenna, isCrowded ? 16 : 40)),
    ...edgedLine(`M${toScreen([0, 0])}m-14 0h28m-14 -14v28`, "origin"),
    ...state.scene.worst_places.flatMap(worstMarker),
    ...spots.flatMap(spotMarker),
    ...points.map(pointMarker),
    ...named.flatMap((thing) => nameOf(thing, isCrowded)),
    ...selected.flatMap(selection),
  );
}
