// What lies under the pointer. Small things come before the large ones that they stand on.

import { midpointsOf } from "./draw_things.js";
import { distance, distanceToSide, encloses, sidesOf } from "./geometry.js";
import { labeledKeyAt } from "./labels.js";
import { isOutline, mayEdit, state, things } from "./state.js";
import { toSite, view } from "./view.js";

// Gives { thing, corner, newCornerAt, isInside }, or nothing for bare ground.
export function pick(pixel, reachPx) {
  const [place, reachM] = [toSite(pixel), reachPx * view.metersPerPx];
  const isSelected = (thing) => thing.key === state.selectedKey;
  // Of equals, the selected one wins.
  const all = things().sort((first, second) => isSelected(second) - isSelected(first));
  const outlines = all.filter(isOutline);
  const nearest = (candidates) =>
    candidates.filter(({ awayM }) => awayM <= reachM).sort((first, second) => first.awayM - second.awayM)[0];

  const handles = outlines
    .filter((thing) => mayEdit && isSelected(thing))
    .flatMap((thing) => [
      ...thing.corners.map((at, corner) => ({ thing, corner, awayM: distance(at, place) })),
      ...midpointsOf(thing).map(({ place: at, corner }) => ({
        thing,
        corner,
        newCornerAt: at,
        awayM: distance(at, place),
      })),
    ]);
  const markers = all
    .filter((thing) => !isOutline(thing))
    .map((thing) => ({ thing, awayM: distance(thing.corners[0], place) }));
  const corners = outlines.flatMap((thing) =>
    thing.corners.map((at, corner) => ({ thing, corner: mayEdit ? corner : null, awayM: distance(at, place) })),
  );
  const sides = outlines.flatMap((thing) =>
    sidesOf(thing.corners).map((side) => ({ thing, awayM: distanceToSide(place, side) })),
  );
  const labeled = all.find((thing) => thing.key === labeledKeyAt(pixel));
  const around = outlines.filter((thing) => encloses(thing.corners, place));
  const inside = around.find(isSelected) ?? around.findLast((thing) => thing.kind === "building");
  return (
    nearest([...handles, ...markers]) ??
    nearest(corners) ??
    (labeled && { thing: labeled }) ??
    nearest(sides) ??
    (inside && { thing: inside, isInside: true })
  );
}
