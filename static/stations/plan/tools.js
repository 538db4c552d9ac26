// The tools that collect clicks. Each ends by opening a form with what was clicked.

import { imagePixelAt, isScaled, showsImageOnly } from "./backdrop.js";
import { openForm } from "./dialog.js";
import { fitSite } from "./fitting.js";
import { distance } from "./geometry.js";
import { changed, mayEdit, root, state } from "./state.js";
import { view } from "./view.js";
import { placeText, showStatus, speak } from "./words.js";

const OUTLINE_HINT = "Click each corner in turn. To close the outline, click the first corner, or the last again.";
const TOOLS = {
  point: { clicks: 1, hint: "Click where a person can be." },
  fence: { hint: OUTLINE_HINT },
  building: { hint: OUTLINE_HINT },
  scale: { clicks: 2, isOnImage: true, hint: "To scale the image, click two points whose distance apart you know." },
  origin: { clicks: 1, isOnImage: true, hint: "Click the place on the image that is the site's reference point." },
  north: { clicks: 2, isOnImage: true, hint: "Click the tail of an arrow that points to true north, then its tip." },
};
let isOpening = false;

export const isDrawingOutline = () => state.tool in TOOLS && !TOOLS[state.tool].clicks;

export function isAvailable(tool) {
  if (!TOOLS[tool]?.isOnImage) {
    return true;
  }
  return tool === "scale" ? Boolean(state.scene.backdrop) : isScaled();
}

export function showHint() {
  if (state.tool in TOOLS) {
    showStatus(TOOLS[state.tool].hint);
  } else if (!mayEdit) {
    showStatus("Point at a place to read the map there. Drag to pan. This plan is read-only.");
  } else if (state.scene.backdrop && !isScaled()) {
    showStatus("The image is hidden until it has a scale. Choose Scale to give it one.", "notice");
  } else {
    showStatus("Drag an antenna, a point or an outline, or click one to select it. Drag the ground to pan.");
  }
}

export function setTool(tool) {
  const wasImageOnly = showsImageOnly();
  changed({ tool, draft: [], selectedKey: null, selectedCorner: null });
  if (showsImageOnly() !== wasImageOnly) {
    fitSite();
  }
}

export function chooseTool(tool) {
  setTool(tool);
  showHint();
}

// The draft stays while the form is open, so that cancelling the form loses no corner.
export async function finishDraft() {
  const { clicks, isOnImage } = TOOLS[state.tool];
  if (state.draft.length < (clicks ?? 3)) {
    showStatus("An outline needs at least three corners.", "error");
    return;
  }
  isOpening = true;
  const { url } = root.querySelector(`[data-tool="${state.tool}"]`).dataset;
  await openForm(url, isOnImage ? state.draft.map(imagePixelAt) : state.draft);
  isOpening = false;
  if (clicks) {
    changed({ draft: [] });
  }
}

// A click within `reachPx` of the first corner or the last closes an outline.
export function clickWithTool(place, reachPx) {
  const { draft } = state;
  const isAt = (corner) => Boolean(corner) && distance(corner, place) <= reachPx * view.metersPerPx;
  if (isOpening) {
    return;
  }
  if (isDrawingOutline() && draft.length >= 3 && (isAt(draft[0]) || isAt(draft.at(-1)))) {
    finishDraft();
  } else if (!isAt(draft.at(-1))) {
    changed({ draft: [...draft, place] });
    speak(`Click ${state.draft.length}, at ${placeText(place)}.`);
    if (state.draft.length === TOOLS[state.tool].clicks) {
      finishDraft();
    }
  }
}

export function takeBackCorner() {
  changed({ draft: state.draft.slice(0, -1) });
  speak(`Corners left: ${state.draft.length}.`);
}
