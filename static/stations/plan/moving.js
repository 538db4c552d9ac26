// Moving, reshaping and removing what is selected, by pointer or by keyboard.

import { midpoint, plus, sidesOf, tidied } from "./geometry.js";
import { saveMoves } from "./saving.js";
import { antennasAt, changed, isOutline, select, selectedThing, state, things } from "./state.js";
import { placeText, showStatus, titleOf } from "./words.js";

const together = document.querySelector("#plan-together input");
const moveOf = ({ kind, id, corners }, after) => ({ kind, id, before: corners, after });

// The move under way: the things as they were, and which corner moves, if only one does.
let grip = null;

export const isMoving = () => Boolean(grip);

// With `newCornerAt`, the selected corner is one that is being added there.
export function startMove(newCornerAt = null) {
  const thing = selectedThing();
  const held = thing.kind === "antenna" && together.checked ? antennasAt(thing) : [thing];
  grip = { held, corner: state.selectedCorner, newCornerAt };
}

// `offset` is from where the move started. Returns where the held corner, or the first one, now is.
export function moveBy(offset) {
  const { held, corner, newCornerAt } = grip;
  const shifted = (place, index) => (corner === null || corner === index ? tidied(plus(place, offset)) : place);
  const cornersOf = (thing) => (newCornerAt ? thing.corners.toSpliced(corner, 0, newCornerAt) : thing.corners);
  changed({ liveMoves: held.map((thing) => moveOf(thing, cornersOf(thing).map(shifted))) });
  return state.liveMoves[0].after[corner ?? 0];
}

function savedText({ held, corner }, after) {
  const what = held.length > 1 ? `${held.length} antennas are` : `${titleOf(held[0])} is`;
  if (corner !== null) {
    return `Saved. Corner ${corner + 1} is at ${placeText(after[corner])}.`;
  }
  return isOutline(held[0]) ? `Saved. ${what} moved.` : `Saved. ${what} at ${placeText(after[0])}.`;
}

export function endMove() {
  const moves = state.liveMoves.filter((move) => String(move.after) !== String(move.before));
  if (moves.length) {
    saveMoves(moves, savedText(grip, moves[0].after));
  }
  grip = null;
  changed({ liveMoves: [] });
}

export function cancelMove() {
  if (grip?.newCornerAt) {
    select(state.selectedKey);
  }
  grip = null;
  changed({ liveMoves: [] });
}

export function addCorner() {
  const thing = selectedThing();
  const side = state.selectedCorner ?? thing.corners.length - 1;
  const place = tidied(midpoint(...sidesOf(thing.corners)[side]));
  saveMoves([moveOf(thing, thing.corners.toSpliced(side + 1, 0, place))], `Added a corner at ${placeText(place)}.`);
  select(thing.key, side + 1);
}

export function removeCorner() {
  const thing = selectedThing();
  if (thing.corners.length === 3) {
    showStatus("An outline needs three corners. Select the whole of it to remove it.", "error");
    return;
  }
  saveMoves([moveOf(thing, thing.corners.toSpliced(state.selectedCorner, 1))], "Removed the corner.");
  select(thing.key, Math.max(state.selectedCorner - 1, 0));
}

export function removeSelected() {
  const thing = selectedThing();
  saveMoves([moveOf(thing, [])], `${titleOf(thing)} is removed. Undo puts it back.`);
  select(null);
}

// A move to the same place takes the level of the roof that is there.
export function liftToRoof(antennaIds) {
  const antennas = things().filter((thing) => thing.kind === "antenna" && antennaIds.includes(thing.id));
  saveMoves(antennas.map((antenna) => moveOf(antenna, antenna.corners)));
}
