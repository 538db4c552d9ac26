// What the plan shows now. Whatever alters it calls `changed`, and everything is drawn again from it.

export const root = document.getElementById("site-plan");
export const frame = document.getElementById("plan-frame");
export const mayEdit = Boolean(root.dataset.changesUrl);

export const state = {
  // As the server last sent it.
  scene: JSON.parse(document.getElementById("plan-scene").textContent),
  // A move is { kind, id, before, after }, with corners in meters. These are on their way to the server.
  savingMoves: [],
  // These follow the pointer or the arrow keys.
  liveMoves: [],
  selectedKey: null,
  selectedCorner: null,
  tool: "select",
  // The places clicked so far with a tool.
  draft: [],
  // Where the map is read and a tool would click. The keyboard's cursor is drawn, and spoken.
  cursor: null,
  cursorIsKeyboard: false,
};

const listeners = [];
let isScheduled = false;

export const onChange = (listener) => listeners.push(listener);

export function changed(changes = {}) {
  Object.assign(state, changes);
  if (isScheduled) {
    return;
  }
  isScheduled = true;
  requestAnimationFrame(() => {
    isScheduled = false;
    for (const listener of listeners) {
      listener();
    }
  });
}

export const keyOf = ({ kind, id }) => `${kind}-${id}`;
export const isOutline = ({ kind }) => kind === "fence" || kind === "building";
export const unsavedMoves = () => [...state.savingMoves, ...state.liveMoves];

// Each where the user last put it, saved or not.
export function things() {
  const moved = new Map(unsavedMoves().map((move) => [keyOf(move), move.after]));
  return state.scene.things
    .map((thing) => ({ ...thing, key: keyOf(thing), corners: moved.get(keyOf(thing)) ?? thing.corners }))
    .filter((thing) => thing.corners.length);
}

export const selectedThing = () => things().find((thing) => thing.key === state.selectedKey);

export const select = (key, corner = null) => changed({ selectedKey: key, selectedCorner: corner });

// The antennas that share this one's spot, itself included.
export const antennasAt = (antenna) =>
  things().filter((other) => other.kind === "antenna" && String(other.corners) === String(antenna.corners));
