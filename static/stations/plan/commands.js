// What the plan's buttons and keys do, and when each applies.

import { openForm } from "./dialog.js";
import { fitSite } from "./fitting.js";
import { addCorner, removeCorner, removeSelected } from "./moving.js";
import { redo, tokens, undo } from "./saving.js";
import { isOutline, mayEdit, selectedThing, state } from "./state.js";
import { chooseTool, finishDraft, isDrawingOutline, takeBackCorner } from "./tools.js";
import { isInView, toScreen, zoomBy } from "./view.js";

const ZOOM_STEP = 1.6;

const always = () => true;
const editable = () => (mayEdit ? selectedThing() : undefined);
const hasOutline = () => Boolean(editable()) && isOutline(editable());
const hasCorner = () => hasOutline() && Boolean(editable().corners[state.selectedCorner]);

// About what is selected or the keyboard's cursor, so that it stays in view.
function zoom(factor) {
  const place = selectedThing()?.corners[state.selectedCorner ?? 0] ?? (state.cursorIsKeyboard && state.cursor);
  zoomBy(factor, place && isInView(place) ? toScreen(place) : undefined);
}

export const commands = {
  zoomIn: { applies: always, run: () => zoom(ZOOM_STEP) },
  zoomOut: { applies: always, run: () => zoom(1 / ZOOM_STEP) },
  fit: { applies: always, run: fitSite },
  undo: {
    applies: () => tokens.undo.length + state.savingMoves.length + state.draft.length > 0,
    run: () => (state.draft.length ? takeBackCorner() : undo()),
  },
  redo: { applies: () => tokens.redo.length > 0, run: redo },
  finish: { applies: () => isDrawingOutline() && state.draft.length >= 3, run: finishDraft },
  takeBack: { applies: () => state.draft.length > 0, run: takeBackCorner },
  cancel: { applies: () => state.tool !== "select", run: () => chooseTool("select") },
  type: { applies: () => Boolean(editable()), run: () => openForm(editable().form_url) },
  addCorner: { applies: hasOutline, run: addCorner },
  removeCorner: { applies: hasCorner, run: removeCorner },
  remove: { applies: () => Boolean(editable()) && editable().kind !== "antenna" && !hasCorner(), run: removeSelected },
};
