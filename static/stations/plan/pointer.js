// Mouse, pen and touch: dragging, panning, pinching and clicking.

import { commands } from "./commands.js";
import { distance, midpoint, minus, squared } from "./geometry.js";
import { focusSelection } from "./handles.js";
import { saveNudges } from "./keys.js";
import { cancelMove, endMove, isMoving, moveBy, startMove } from "./moving.js";
import { pick } from "./picking.js";
import { antennasAt, changed, frame, mayEdit, select, state } from "./state.js";
import { clickWithTool, isDrawingOutline } from "./tools.js";
import { panBy, snapped, toSite, zoomBy } from "./view.js";
import { placeText, showStatus } from "./words.js";

const REACH_PX = { mouse: 9, pen: 12, touch: 20 };
// A hand moves this far in a click.
const SLACK_PX = { mouse: 3, pen: 5, touch: 8 };
const WHEEL_PX_PER_DOUBLING = 300;
const WHEEL_LINE_PX = 33;

const pointers = new Map();
// { start, startPlace, hit, isDrag, isHolding } from a press until its release.
let press = null;

const reachOf = (event) => REACH_PX[event.pointerType] ?? REACH_PX.mouse;

function pixelOf({ clientX, clientY }) {
  const { left, top } = frame.getBoundingClientRect();
  return [clientX - left - frame.clientLeft, clientY - top - frame.clientTop];
}

function placeOf(event) {
  const place = snapped(toSite(pixelOf(event)));
  return event.shiftKey && isDrawingOutline() && state.draft.length ? squared(state.draft, place) : place;
}

const hitOf = (event) => (state.tool === "select" ? pick(pixelOf(event), reachOf(event)) : undefined);

// Dragging inside a building pans until the building is selected, as a roof may fill the frame.
const canHold = (hit) => mayEdit && Boolean(hit) && (!hit.isInside || hit.thing.key === state.selectedKey);

function hover(event) {
  changed({ cursor: placeOf(event), cursorIsKeyboard: false });
  const atRest = state.tool === "select" ? "grab" : "crosshair";
  frame.style.cursor = canHold(hitOf(event)) ? "move" : atRest;
}

function startDrag() {
  const { hit } = press;
  press.isDrag = true;
  press.isHolding = canHold(hit);
  if (press.isHolding) {
    select(hit.thing.key, hit.corner ?? null);
    startMove(hit.newCornerAt);
  }
}

function drag(event, from) {
  const pixel = pixelOf(event);
  if (!press.isDrag) {
    if (distance(pixel, press.start) <= (SLACK_PX[event.pointerType] ?? SLACK_PX.mouse)) {
      return;
    }
    startDrag();
    from = press.start;
  }
  if (!press.isHolding) {
    panBy(minus(pixel, from));
  } else if (isMoving()) {
    const place = moveBy(snapped(minus(toSite(pixel), press.startPlace)));
    showStatus(placeText(place));
  }
}

function pinch(before) {
  const after = [...pointers.values()];
  panBy(minus(midpoint(...after), midpoint(...before)));
  zoomBy(distance(...after) / (distance(...before) || 1) || 1, midpoint(...after));
}

// Clicking again on antennas that share a spot selects each in turn.
function keyClicked({ thing, awayM }) {
  if (thing.kind !== "antenna" || thing.key !== state.selectedKey || awayM === undefined) {
    return thing.key;
  }
  const keys = antennasAt(thing).map((antenna) => antenna.key);
  return keys[(keys.indexOf(thing.key) + 1) % keys.length];
}

function click(event) {
  const { hit } = press;
  changed({ cursor: placeOf(event), cursorIsKeyboard: false });
  if (state.tool !== "select") {
    clickWithTool(placeOf(event), reachOf(event));
  } else if (hit) {
    select(keyClicked(hit), hit.newCornerAt ? null : (hit.corner ?? null));
  } else {
    select(null);
  }
}

frame.addEventListener("pointerdown", (event) => {
  if (event.button > 1) {
    return;
  }
  frame.setPointerCapture(event.pointerId);
  pointers.set(event.pointerId, pixelOf(event));
  if (pointers.size > 1) {
    press = null;
    cancelMove();
    return;
  }
  saveNudges();
  const start = pixelOf(event);
  press = { start, startPlace: toSite(start), hit: event.button === 0 ? hitOf(event) : undefined };
  if (!frame.contains(document.activeElement)) {
    frame.focus({ preventScroll: true, focusVisible: false });
  }
});

// The focus follows what `pick` finds, and not whichever handle lies on top.
frame.addEventListener("mousedown", (event) => event.preventDefault());

frame.addEventListener("pointermove", (event) => {
  if (!pointers.has(event.pointerId)) {
    hover(event);
    return;
  }
  const [before, from] = [[...pointers.values()], pointers.get(event.pointerId)];
  pointers.set(event.pointerId, pixelOf(event));
  if (pointers.size === 2) {
    pinch(before);
  } else if (press) {
    drag(event, from);
  }
});

frame.addEventListener("pointerup", (event) => {
  pointers.delete(event.pointerId);
  if (press?.isDrag) {
    endMove();
    changed({ cursor: null });
  } else if (press && event.button === 0) {
    click(event);
  }
  press = null;
  focusSelection({ byPointer: true });
});

frame.addEventListener("pointercancel", (event) => {
  pointers.delete(event.pointerId);
  press = null;
  cancelMove();
});

// A tap leaves its reading in place.
frame.addEventListener("pointerleave", (event) => {
  if (event.pointerType !== "touch" && !state.cursorIsKeyboard) {
    changed({ cursor: null });
  }
});

frame.addEventListener("dblclick", () => {
  if (commands.type.applies()) {
    commands.type.run();
  }
});

// Until the plan is clicked, the wheel scrolls the page.
frame.addEventListener(
  "wheel",
  (event) => {
    if (event.ctrlKey || event.metaKey || frame.contains(document.activeElement)) {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode ? WHEEL_LINE_PX : 1);
      zoomBy(2 ** (-pixels / WHEEL_PX_PER_DOUBLING), pixelOf(event));
    }
  },
  { passive: false },
);
