// The edits that are not saved yet, and the one request at a time that saves them.

import { byId, controlOf, grid } from "./context.js";
import { mark, showOrphanedEdits, showStatus } from "./marks.js";
import { patch } from "./patch.js";
import { request } from "./server.js";

const RETRY_MS = 2000;

// By cell: {text, base, label, state, message, saved}. The state is waiting, refused or conflict.
const unsaved = new Map();
// By cell: how the server read the text, such as "20 dBW = 100 W".
const readings = new Map();
const undoTokens = [];
let queue = Promise.resolve();
let retry;
// What was sent without an answer. It may have been saved, so it goes again before anything newer.
let unanswered = new Map();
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

// What the cell showed before the present keystrokes.
const settledText = (control) =>
  unsaved.get(control.dataset.cell)?.text ?? control.getAttribute("value") ?? control.dataset.saved;

export const isBeingTyped = (control) => control.matches("input[data-cell]") && control.value !== settledText(control);
export const hasUnsaved = () => unsaved.size > 0 || isBeingTyped(document.activeElement);

export function queueEdit(control, text) {
  const { cell, saved } = control.dataset;
  const base = unsaved.get(cell)?.base ?? saved;
  unsaved.delete(cell);
  unsaved.set(cell, { text, base, label: control.getAttribute("aria-label"), state: "waiting" });
  readings.delete(cell);
  control.value = text;
  mark(control, unsaved.get(cell));
}

// Escape drops the keystrokes first, and then an edit that was refused.
export function revert(control) {
  if (isBeingTyped(control)) {
    control.value = settledText(control);
    // An answer that came during the keystrokes left this cell alone.
    if (control.dataset.behind) {
      save();
    }
  } else if (unsaved.has(control.dataset.cell)) {
    resolveEdit(control.dataset.cell, "theirs");
  }
}

// Drops the latest unsaved edit if there is one, and otherwise undoes the latest saved change.
export function undo() {
  enqueue(() => (unsaved.size ? resolveEdit([...unsaved.keys()].at(-1), "theirs") : send({ undo: true })));
}

export function resolveEdit(cell, keep) {
  const [edit, control] = [unsaved.get(cell), controlOf(cell)];
  if (keep === "show") {
    return control?.focus();
  }
  if (keep === "mine") {
    unsaved.set(cell, { ...edit, base: edit.saved, state: "waiting", message: "" });
  } else {
    unsaved.delete(cell);
  }
  if (control) {
    control.value = settledText(control);
    control.focus();
    mark(control, unsaved.get(cell));
  }
  save();
}

export function recordUndo(token) {
  if (token) {
    undoTokens.push(token);
  }
  byId("undo").setAttribute("aria-disabled", !undoTokens.length && !unsaved.size);
}

export function save(options = {}) {
  showStatus("Saving…");
  return enqueue(() => send(options));
}

export const whenIdle = () => queue;

async function send(options) {
  const { undo = false, message = "" } = options;
  clearTimeout(retry);
  const overtaken = [...unanswered].filter(([cell, edit]) => unsaved.has(cell) && unsaved.get(cell) !== edit);
  const sent = new Map(overtaken.length ? overtaken : [...unsaved].filter(([, edit]) => edit.state !== "conflict"));
  unanswered = new Map();
  const body = {
    edits: [...sent].map(([cell, { text, base, state }]) => ({ cell, text, base, again: state === "refused" })),
    undo: undo ? undoTokens.pop() : "",
    ...grid.page.requestFields?.({ unsavedCells: [...unsaved.keys()], options }),
  };
  try {
    const answer = await request(grid.root.dataset.saveUrl, JSON.stringify(body));
    await pointerUp;
    show(answer, sent);
    recordUndo(answer.undo);
    reportStatus(body.undo ? "Undone." : message);
    if (overtaken.length) {
      await send({});
    }
  } catch (error) {
    recordUndo(error.isTemporary && body.undo);
    unanswered = sent;
    const held = error.isTemporary && unsaved.size ? " Marked cells are not saved yet; this page keeps trying." : "";
    showStatus(error.message + held, { isError: true, signInUrl: error.signIn && grid.root.dataset.signIn });
    if (error.isTemporary) {
      retry = setTimeout(() => enqueue(() => send({})), RETRY_MS);
    }
  }
}

function reportStatus(message) {
  const stuck = [...unsaved.keys()].filter((cell) => unsaved.get(cell).state !== "waiting");
  const count = `${stuck.length} marked ${stuck.length === 1 ? "cell is" : "cells are"}`;
  if (stuck.length) {
    showStatus(`${count} not saved or included in the figures.`, { isError: true, cell: stuck[0] });
  } else {
    showStatus(unsaved.size ? "Saving…" : message || "All changes saved.");
  }
}

function recordOutcomes(cells, sent) {
  if (!sent.size) {
    readings.clear();
  }
  for (const [cell, outcome] of Object.entries(cells)) {
    const edit = unsaved.get(cell);
    if (outcome.state === "saved" && controlOf(cell)) {
      controlOf(cell).dataset.saved = outcome.saved;
    }
    if (edit !== sent.get(cell)) {
      // Edited again meanwhile: the newer edit builds on this one.
      if (edit && outcome.state === "saved") {
        edit.base = outcome.saved;
      }
    } else if (outcome.state === "saved") {
      unsaved.delete(cell);
      readings.set(cell, outcome.message);
    } else {
      Object.assign(edit, outcome);
    }
  }
}

function show(answer, sent) {
  const { cells, parts } = answer;
  const active = document.activeElement;
  const typing = isBeingTyped(active);
  recordOutcomes(cells, sent);
  const counterpart = patch(byId("summary"), parts.summary);
  // Keystrokes in progress keep the base that they began from, so a colleague's change is still noticed.
  if (counterpart?.dataset.cell && !typing) {
    copyAttributes(active, counterpart);
  }
  if (counterpart?.dataset.cell) {
    active.dataset.behind = typing ? "yes" : "";
  }
  grid.page.showParts?.(parts, answer);
  for (const cell of new Set([...readings.keys(), ...unsaved.keys()])) {
    const control = controlOf(cell);
    if (!control) {
      continue;
    }
    if (unsaved.has(cell) && control !== active) {
      control.value = unsaved.get(cell).text;
    }
    mark(control, unsaved.get(cell) ?? { message: readings.get(cell) });
  }
  showOrphanedEdits([...unsaved].filter(([cell]) => !controlOf(cell)));
}

function copyAttributes(control, counterpart) {
  const selected = control.selectionStart === 0 && control.selectionEnd === control.value.length;
  for (const name of ["data-saved", "value", "placeholder", "aria-label"]) {
    if (counterpart.hasAttribute(name)) {
      control.setAttribute(name, counterpart.getAttribute(name));
    } else {
      control.removeAttribute(name);
    }
  }
  if (control.value !== settledText(control)) {
    control.value = settledText(control);
  }
  if (selected) {
    control.select();
  }
}
