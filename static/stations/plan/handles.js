// An unseen button over each thing, and over each corner of the selected outline. Focusing one selects it.

import { boundsOf, midpoint } from "./geometry.js";
import { changed, frame, isOutline, mayEdit, select, state, things } from "./state.js";
import { reveal, toScreen, withinFrame } from "./view.js";
import { placeText, titleOf } from "./words.js";

const layer = document.getElementById("plan-handles");
// By id: { button, key, corner, place }. They last, so that the focus does.
const handles = new Map();
let isFollowingPointer = false;

const idOf = (key, corner) => (corner === null ? `plan-${key}` : `plan-${key}-corner-${corner}`);

function wantedFor(thing) {
  const { key, corners } = thing;
  if (!isOutline(thing)) {
    return [{ key, corner: null, place: corners[0], name: `${titleOf(thing)}, ${placeText(corners[0])}` }];
  }
  const ofCorners = (mayEdit && key === state.selectedKey ? corners : []).map((place, corner) => ({
    key,
    corner,
    place,
    name: `Corner ${corner + 1} of ${thing.name}, ${placeText(place)}`,
  }));
  return [{ key, corner: null, place: midpoint(...boundsOf(corners)), name: titleOf(thing) }, ...ofCorners];
}

export function drawHandles() {
  const wanted = new Map(
    (state.tool === "select" ? things() : []).flatMap(wantedFor).map((each) => [idOf(each.key, each.corner), each]),
  );
  for (const [id, { button }] of handles) {
    if (!wanted.has(id)) {
      if (button === document.activeElement) {
        frame.focus({ preventScroll: true });
      }
      button.remove();
      handles.delete(id);
    }
  }
  let previous = null;
  for (const [id, handle] of wanted) {
    const button = handles.get(id)?.button ?? Object.assign(document.createElement("button"), { id, type: "button" });
    if (!button.isConnected) {
      layer.insertBefore(button, previous ? previous.nextSibling : layer.firstChild);
    }
    const [x, y] = withinFrame(toScreen(handle.place), 0);
    Object.assign(button.style, { left: `${x}px`, top: `${y}px` });
    button.ariaLabel = handle.name;
    handles.set(id, { ...handle, button });
    previous = button;
  }
}

export function focusSelection({ byPointer = false } = {}) {
  drawHandles();
  const handle = handles.get(idOf(state.selectedKey, state.selectedCorner));
  isFollowingPointer = byPointer;
  (handle?.button ?? frame).focus({ preventScroll: byPointer, focusVisible: !byPointer });
  isFollowingPointer = false;
}

frame.addEventListener("focusin", ({ target }) => {
  const handle = handles.get(target.id);
  if (handle && !isFollowingPointer) {
    select(handle.key, handle.corner);
    changed({ cursor: null });
    reveal(handle.place);
    // The next Tab may come before the next frame, and must find the corners.
    drawHandles();
  }
});
