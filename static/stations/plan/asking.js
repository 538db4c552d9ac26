// Questions whose answers go stale quickly. One is in flight at a time, and only the newest waits behind it.

import { request } from "../grid/server.js";
import { unsavedMoves } from "./state.js";

export const heightField = document.getElementById("plan-height");

// What the map and its readout both depend on. Fences and points do not alter the exposure.
export const conditions = () => ({
  height: heightField.dataset.entered ?? "",
  moves: unsavedMoves()
    .filter((move) => move.kind === "antenna" || move.kind === "building")
    .map((move) => ({ ...move, before: [] })),
});

// `show` gets { answer } or { error }, the question, and whether that is still the newest.
export function newestOnly(url, show) {
  let newest = "";
  let isBusy = false;

  async function send() {
    const body = newest;
    isBusy = true;
    const outcome = await request(url, body).then(
      (answer) => ({ answer }),
      (error) => ({ error }),
    );
    isBusy = false;
    const isNewest = newest === body;
    if (!isNewest) {
      send();
    }
    show(outcome, JSON.parse(body), isNewest);
  }

  // Returns whether the question is a new one.
  return (question) => {
    const body = JSON.stringify(question);
    if (body === newest) {
      return false;
    }
    newest = body;
    if (!isBusy) {
      send();
    }
    return true;
  };
}
