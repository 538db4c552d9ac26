// The keyboard, while the focus is on the plan.

import { commands } from "./commands.js";
import { plus, tidied, times } from "./geometry.js";
import { focusSelection } from "./handles.js";
import { cancelMove, endMove, isMoving, moveBy, startMove } from "./moving.js";
import { changed, frame, mayEdit, root, select, selectedThing, state } from "./state.js";
import { clickWithTool, showHint } from "./tools.js";
import { isInView, reveal, stepM, view } from "./view.js";
import { placeText, showStatus, speak } from "./words.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
// Each key runs the first of its commands that applies.
const COMMANDS = {
  "+": ["zoomIn"],
  "=": ["zoomIn"],
  "-": ["zoomOut"],
  0: ["fit"],
  a: ["addCorner"],
  Insert: ["addCorner"],
  Enter: ["type"],
  " ": ["type"],
  Delete: ["takeBack", "removeCorner", "remove"],
  Backspace: ["takeBack", "removeCorner", "remove"],
};
const LEAST_STEP_PX = 2;
const SAVE_AFTER_MS = 700;

let offset = [0, 0];
let pause;

export function saveNudges() {
  if (pause) {
    clearTimeout(pause);
    pause = null;
    endMove();
  }
}

function nudge(step) {
  if (!isMoving()) {
    offset = [0, 0];
    startMove();
  }
  offset = plus(offset, step);
  const place = moveBy(offset);
  reveal(place);
  showStatus(placeText(place));
  clearTimeout(pause);
  pause = setTimeout(saveNudges, SAVE_AFTER_MS);
}

// It starts on a round number, so that its steps stay on them.
function cursorPlace() {
  const from = state.cursor && isInView(state.cursor) ? state.cursor : (selectedThing()?.corners[0] ?? view.center);
  const step = stepM(LEAST_STEP_PX);
  return state.cursorIsKeyboard && from === state.cursor ? from : from.map((each) => Math.round(each / step) * step);
}

function moveCursor(step) {
  changed({ cursor: tidied(plus(cursorPlace(), step)), cursorIsKeyboard: true });
  reveal(state.cursor);
  speak(placeText(state.cursor));
}

function escape() {
  if (isMoving()) {
    cancelMove();
    showStatus("The move was dropped.");
  } else if (commands.cancel.applies()) {
    commands.cancel.run();
  } else {
    select(null);
    changed({ cursor: null });
    showHint();
    focusSelection();
  }
}

function runFirst(names) {
  const command = names.map((name) => commands[name]).find((each) => each.applies());
  command?.run();
  return Boolean(command);
}

// Returns whether the key did something.
function handle({ key, shiftKey, target }) {
  if (key in ARROWS) {
    const step = times(ARROWS[key], stepM(LEAST_STEP_PX) * (shiftKey ? 10 : 1));
    (mayEdit && selectedThing() && target !== frame ? nudge : moveCursor)(step);
    return true;
  }
  if (key === "Escape") {
    escape();
    return true;
  }
  if (key !== "Shift") {
    saveNudges();
  }
  if (["Enter", " "].includes(key) && state.tool !== "select") {
    moveCursor([0, 0]);
    clickWithTool(state.cursor, 0.5);
    return true;
  }
  const didRun = runFirst(COMMANDS[key.length === 1 ? key.toLowerCase() : key] ?? []);
  if (didRun) {
    focusSelection();
  }
  return didRun;
}

frame.addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey || event.altKey) && handle(event)) {
    event.preventDefault();
  }
});

frame.addEventListener("focusout", saveNudges);

// Tabbing back to the plan itself lets go of the selection, so that the arrows move the cursor again.
frame.addEventListener("keyup", ({ key, target }) => {
  if (key === "Tab" && target === frame) {
    select(null);
  }
});

root.addEventListener("keydown", (event) => {
  const name = { z: event.shiftKey ? "redo" : "undo", y: "redo" }[event.key?.toLowerCase()];
  if (name && (event.ctrlKey || event.metaKey) && !event.target.closest("input, dialog")) {
    event.preventDefault();
    saveNudges();
    runFirst([name]);
  }
});
