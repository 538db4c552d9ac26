// Saving, undo and redo. Requests go one at a time, in order, and each answer is the whole plan as it now stands.

import { request } from "../grid/server.js";
import { showParts } from "./page_parts.js";
import { changed, root, state } from "./state.js";
import { showStatus } from "./words.js";

// An image may be on a slow line, and a large drawn site takes long to test.
export const SAVE_TIMEOUT_MS = 300_000;
export const tokens = { undo: [], redo: [] };
let queue = Promise.resolve();
let waiting = 0;

// Resolves to what `task` does, once all before it have ended.
export function inTurn(task) {
  waiting += 1;
  const done = queue.then(task).finally(() => {
    waiting -= 1;
  });
  queue = done.catch(() => {});
  return done;
}

function showState({ scene, parts }) {
  showParts(parts);
  changed({ scene });
}

// For the answer to any change but an undo or a redo.
export function showSaved(answer, words = "Saved.") {
  showState(answer);
  if (answer.refusal) {
    showStatus(`Not saved. ${answer.refusal}`, "error");
    return;
  }
  if (answer.undo) {
    tokens.undo.push(answer.undo);
    tokens.redo.length = 0;
  }
  if (answer.notice) {
    showStatus(answer.undo ? `Saved. ${answer.notice}` : answer.notice, "notice");
  } else {
    showStatus(answer.undo ? words : "Nothing changed.");
  }
}

export const failureText = (error) => `${error.message} Nothing is known to be saved.`;
export const showFailure = (error) => showStatus(failureText(error), "error");

const send = (change) => request(root.dataset.changesUrl, JSON.stringify(change), SAVE_TIMEOUT_MS);

export function saveMoves(moves, words) {
  changed({ savingMoves: [...state.savingMoves, ...moves] });
  showStatus("Saving…");
  return inTurn(async () => {
    await send({ moves }).then((answer) => showSaved(answer, words), showFailure);
    changed({ savingMoves: state.savingMoves.filter((move) => !moves.includes(move)) });
  });
}

function retrace(from, to, words) {
  return inTurn(async () => {
    if (!from.length) {
      return;
    }
    const answer = await send({ undo: from.at(-1) });
    from.pop();
    showState(answer);
    if (answer.undo) {
      to.push(answer.undo);
    }
    showStatus(answer.refusal ?? words, answer.refusal ? "error" : "");
  }).catch(showFailure);
}

export const undo = () => retrace(tokens.undo, tokens.redo, "Undone.");
export const redo = () => retrace(tokens.redo, tokens.undo, "Redone.");

// The map is of the station as it is stored, so the things over it must be too.
export function catchUp(version) {
  if (version !== state.scene.version && !waiting) {
    inTurn(async () => {
      showState(await request(root.dataset.stateUrl));
      showStatus("The station was changed elsewhere. The plan now shows that.", "notice");
    }).catch(() => {});
  }
}

addEventListener("beforeunload", (event) => {
  if (state.savingMoves.length || state.liveMoves.length) {
    event.preventDefault();
  }
});
