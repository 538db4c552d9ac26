// The one request at a time that saves edits, undoes and redoes.

import { controlOf, grid } from "./context.js";
import { catchUp, cellsOfBatch, isBeingTyped, queueEdit, replaceEdit, unsaved } from "./edits.js";
import { recordStep, recordUndo, showHistoryButtons, tokens } from "./history.js";
import { showStatus } from "./marks.js";
import { request } from "./server.js";
import { showAnswer } from "./showing.js";

const RETRY_MS = 2000;
const STEP_DONE = { undo: "Undone.", redo: "Redone." };

let queue = Promise.resolve();
let retry;
// What was sent without an answer. It may have been saved, so it goes again before anything newer.
let unanswered = new Map();
// A batch with request fields of its own, until it is answered: {fields, message, replaced}.
let wholeBatch;
// Replacing the cell under a pressed pointer would swallow its click.
let pointerUp = Promise.resolve();

addEventListener("pointerdown", () => {
  pointerUp = new Promise((resolve) => {
    addEventListener("click", () => setTimeout(resolve), { once: true });
    setTimeout(resolve, 500);
  });
});

function enqueue(task) {
  queue = queue.then(task);
  return queue;
}

export const whenIdle = () => queue;
export const hasUnsaved = () => unsaved.size > 0 || Boolean(wholeBatch) || isBeingTyped(document.activeElement);

export function save(options = {}) {
  showStatus("Saving…");
  return enqueue(() => send(options));
}

// Saves what has been typed in this control, if anything has.
export function commit(control) {
  if (isBeingTyped(control)) {
    queueEdit(control, control.value);
    save();
  } else if (control.matches("input[data-cell]")) {
    catchUp(control);
  }
}

// Saves pairs of control and text as one change. With `fields` for the request, a refusal takes back every pair.
export function saveTogether(pairs, { fields, message } = {}) {
  if (fields && wholeBatch) {
    return showStatus("Nothing was pasted: the last paste is not saved yet.", { isError: true });
  }
  const replaced = new Map(pairs.map(([{ dataset }]) => [dataset.cell, unsaved.get(dataset.cell)]));
  const batch = { fields, message, replaced };
  wholeBatch = fields ? batch : wholeBatch;
  for (const [control, text] of pairs) {
    queueEdit(control, text, batch);
  }
  return save(fields ? {} : { message });
}

function withdraw(batch) {
  for (const cell of cellsOfBatch(batch)) {
    replaceEdit(cell, batch.fields && batch.replaced.get(cell));
  }
  wholeBatch = batch === wholeBatch ? undefined : wholeBatch;
}

// Escape drops the keystrokes first, and then an edit that was refused.
export function revert(control) {
  if (isBeingTyped(control)) {
    catchUp(control);
  } else if (unsaved.has(control.dataset.cell)) {
    resolveEdit(control.dataset.cell, "theirs");
  }
}

export function resolveEdit(cell, keep) {
  const edit = unsaved.get(cell);
  controlOf(cell)?.focus();
  if (keep !== "show") {
    replaceEdit(cell, keep === "mine" ? { ...edit, base: edit.saved, state: "waiting", message: "" } : undefined);
    save();
  }
}

// Drops the latest edits that are unsaved if there are any, and otherwise undoes the latest saved change.
export function undo() {
  enqueue(() => {
    const batch = [...unsaved.values()].at(-1)?.batch ?? wholeBatch;
    if (!batch) {
      return step("undo");
    }
    withdraw(batch);
    return send({});
  });
}

export function redo() {
  enqueue(() => step("redo"));
}

function step(direction) {
  return tokens[direction].length ? send({}, direction) : showStatus(`There is nothing to ${direction}.`);
}

function editsToSend() {
  const overtaken = [...unanswered].filter(([cell, edit]) => unsaved.has(cell) && unsaved.get(cell) !== edit);
  const sent = new Map(overtaken.length ? overtaken : [...unsaved].filter(([, edit]) => edit.state !== "conflict"));
  unanswered = new Map();
  return { sent, hasMore: overtaken.length > 0 };
}

// An undo or a redo goes alone, so that the token which answers it reverses nothing else.
async function send(options, direction) {
  clearTimeout(retry);
  const { sent, hasMore } = direction ? { sent: new Map(), hasMore: unsaved.size > 0 } : editsToSend();
  const batch = direction || hasMore ? undefined : wholeBatch;
  const body = {
    edits: [...sent].map(([cell, { text, base, state }]) => ({ cell, text, base, again: state === "refused" })),
    undo: direction ? tokens[direction].pop() : "",
    ...grid.page.requestFields?.({ unsavedCells: [...unsaved.keys()], options }),
    ...batch?.fields,
  };
  try {
    const answer = await request(grid.root.dataset.saveUrl, JSON.stringify(body));
    await pointerUp;
    wholeBatch = batch ? undefined : wholeBatch;
    showAnswer(answer, sent);
    revealConflict(answer.cells);
    if (direction) {
      recordStep(direction, answer.undo);
    } else {
      recordUndo(answer.undo);
    }
    reportStatus(STEP_DONE[direction] ?? batch?.message ?? options.message);
    if (hasMore) {
      await send({});
    }
  } catch (error) {
    if (direction && error.isTemporary) {
      tokens[direction].push(body.undo);
    }
    // A refused undo means that someone changed those cells, so the page is behind.
    if (direction && !error.isTemporary) {
      await send({});
    }
    await recover(error, sent, batch);
  }
}

// Its note widens the cell, which may push the two choices out of view.
function revealConflict(outcomes) {
  const cell = Object.keys(outcomes).find((each) => outcomes[each].state === "conflict");
  controlOf(cell)?.parentElement.scrollIntoView({ block: "nearest", inline: "nearest" });
}

async function recover(error, sent, batch) {
  if (batch && !error.isTemporary) {
    withdraw(batch);
    // Other edits may have gone with it.
    if (unsaved.size) {
      await send({});
    }
  } else if (sent.size) {
    unanswered = sent;
  }
  showHistoryButtons();
  const isHeld = error.isTemporary && (unsaved.size || wholeBatch);
  const held = isHeld ? " Marked cells are not saved yet; this page keeps trying." : "";
  showStatus(error.message + held, { isError: true, signInUrl: error.signIn && grid.root.dataset.signIn });
  if (error.isTemporary) {
    retry = setTimeout(() => enqueue(() => send({})), RETRY_MS);
  }
}

function reportStatus(message) {
  const stuck = [...unsaved.keys()].filter((cell) => unsaved.get(cell).state !== "waiting");
  const count = `${stuck.length} marked ${stuck.length === 1 ? "cell is" : "cells are"}`;
  if (stuck.length) {
    showStatus(`${count} not saved or included in the figures.`, { isError: true, cell: stuck[0] });
  } else {
    showStatus(unsaved.size || wholeBatch ? "Saving…" : message || "All changes saved.");
  }
}
