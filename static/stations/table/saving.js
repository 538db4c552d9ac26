// The edits that are not saved yet, and the one request at a time that saves them.

import { mark, markStrays, say } from "./marks.js";
import { patch, patchPlots, patchWarnings } from "./patch.js";
import { ask } from "./server.js";

const RETRY_MS = 2000;
const workbench = document.getElementById("workbench");
const part = (id) => document.getElementById(id);
const controlOf = (cell) => workbench.querySelector(`[data-cell="${cell}"]`);

// By cell: {text, base, label, state, message, saved}. The state is waiting, refused or conflict.
const unsaved = new Map();
const understood = new Map();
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

// What the cell showed before the present keystrokes.
const settledText = (control) => unsaved.get(control.dataset.cell)?.text ?? control.getAttribute("value") ?? control.dataset.saved;

export const isBeingTyped = (control) => control.matches("input[data-cell]") && control.value !== settledText(control);
export const hasUnsaved = () => unsaved.size > 0 || isBeingTyped(document.activeElement);

export function enter(control, text) {
  const { cell, saved } = control.dataset;
  const base = unsaved.get(cell)?.base ?? saved;
  unsaved.delete(cell);
  unsaved.set(cell, { text, base, label: control.getAttribute("aria-label"), state: "waiting" });
  understood.delete(cell);
  control.value = text;
  mark(control, unsaved.get(cell));
}

// Escape drops the keystrokes first, and then an edit that was refused.
export function revert(control) {
  if (isBeingTyped(control)) {
    control.value = settledText(control);
    // An answer that came during the keystrokes left this cell alone.
    if (control.dataset.behind) save();
  } else if (unsaved.has(control.dataset.cell)) choose(control.dataset.cell, "theirs");
}

// The last change is one that is not saved, if there is any.
export function undo() {
  queue = queue.then(() => (unsaved.size ? choose([...unsaved.keys()].at(-1), "theirs") : send({ undo: true })));
}

export function choose(cell, keep) {
  const [edit, control] = [unsaved.get(cell), controlOf(cell)];
  if (keep === "show") return control?.focus();
  if (keep === "mine") unsaved.set(cell, { ...edit, base: edit.saved, state: "waiting", message: "" });
  else unsaved.delete(cell);
  if (control) {
    control.value = settledText(control);
    control.focus();
    mark(control, unsaved.get(cell));
  }
  save();
}

export function remember(token) {
  if (token) undoTokens.push(token);
  part("undo").setAttribute("aria-disabled", !undoTokens.length && !unsaved.size);
}

export function save(options = {}) {
  say("Saving…");
  return (queue = queue.then(() => send(options)));
}

export const idle = () => queue;

function shownRows(fewest) {
  if (part("every-input").checked) return workbench.dataset.inputs.split(" ");
  const cells = fewest ? [...unsaved.keys()] : [...workbench.querySelectorAll("[data-cell]")].map((each) => each.dataset.cell);
  return [...new Set(cells.map((cell) => cell.split(".")[1]))];
}

async function send({ undo = false, fewest = false, message = "" }) {
  clearTimeout(retry);
  const overtaken = [...unanswered].filter(([cell, edit]) => unsaved.has(cell) && unsaved.get(cell) !== edit);
  const sent = new Map(overtaken.length ? overtaken : [...unsaved].filter(([, edit]) => edit.state !== "conflict"));
  unanswered = new Map();
  const asked = {
    edits: [...sent].map(([cell, { text, base, state }]) => ({ cell, text, base, again: state === "refused" })),
    undo: undo ? undoTokens.pop() : "",
    rows: shownRows(fewest),
    plots: [...part("plots").children].map((figure) => figure.dataset.plot),
  };
  try {
    const answer = await ask(`${workbench.dataset.url}cells/`, JSON.stringify(asked));
    await pointerUp;
    show(answer, sent);
    remember(answer.undo);
    report(asked.undo ? "Undone." : message);
    if (overtaken.length) await send({});
  } catch (trouble) {
    remember(trouble.passing && asked.undo);
    unanswered = sent;
    const held = trouble.passing && unsaved.size ? " Marked cells are not saved yet; this page keeps trying." : "";
    say(trouble.message + held, { trouble: true, signInUrl: trouble.signIn && workbench.dataset.signIn });
    if (trouble.passing) retry = setTimeout(() => (queue = queue.then(() => send({}))), RETRY_MS);
  }
}

function report(message) {
  const stuck = [...unsaved.keys()].filter((cell) => unsaved.get(cell).state !== "waiting");
  const count = `${stuck.length} marked ${stuck.length === 1 ? "cell is" : "cells are"}`;
  if (stuck.length) say(`${count} not saved, nor in the figures.`, { trouble: true, cell: stuck[0] });
  else say(unsaved.size ? "Saving…" : message || "All changes saved.");
}

function show({ cells, parts }, sent) {
  const active = document.activeElement;
  const typing = isBeingTyped(active);
  if (!sent.size) understood.clear();
  for (const [cell, outcome] of Object.entries(cells)) {
    const edit = unsaved.get(cell);
    if (outcome.state === "saved" && controlOf(cell)) controlOf(cell).dataset.saved = outcome.saved;
    if (edit !== sent.get(cell)) {
      // Edited again meanwhile: the newer edit builds on this one.
      if (edit && outcome.state === "saved") edit.base = outcome.saved;
    } else if (outcome.state === "saved") {
      unsaved.delete(cell);
      understood.set(cell, outcome.message);
    } else Object.assign(edit, outcome);
  }
  const twin = patch(part("summary"), parts.summary);
  // Keystrokes in progress keep the base that they began from, so a colleague's change is still noticed.
  if (twin?.dataset.cell && !typing) adopt(active, twin);
  if (twin?.dataset.cell) active.dataset.behind = typing ? "yes" : "";
  patch(part("verdict"), parts.verdict);
  patch(part("review-status"), parts["review-status"]);
  patchWarnings(part("warnings"), parts.warnings);
  patchPlots(part("plots"), parts.plots);
  for (const cell of new Set([...understood.keys(), ...unsaved.keys()])) {
    const control = controlOf(cell);
    if (!control) continue;
    if (unsaved.has(cell) && control !== active) control.value = unsaved.get(cell).text;
    mark(control, unsaved.get(cell) ?? { message: understood.get(cell) });
  }
  markStrays([...unsaved].filter(([cell]) => !controlOf(cell)));
}

function adopt(control, twin) {
  const selected = control.selectionStart === 0 && control.selectionEnd === control.value.length;
  for (const name of ["data-saved", "value", "placeholder", "aria-label"]) {
    if (twin.hasAttribute(name)) control.setAttribute(name, twin.getAttribute(name));
    else control.removeAttribute(name);
  }
  if (control.value !== settledText(control)) control.value = settledText(control);
  if (selected) control.select();
}
