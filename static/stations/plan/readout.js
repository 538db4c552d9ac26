// The shares at the pointer or the keyboard's cursor, with each antenna's part.

import { conditions, newestOnly } from "./asking.js";
import { showsImageOnly } from "./backdrop.js";
import { root, state } from "./state.js";
import { placeText, speak } from "./words.js";

const MOST_PARTS = 10;
const box = document.getElementById("plan-readout");
let hasAnswer = false;

const isWanted = () => Boolean(state.cursor) && !state.liveMoves.length && !showsImageOnly();
const line = (textContent, className = "") => Object.assign(document.createElement("div"), { textContent, className });

function partsText(parts) {
  const named = parts.slice(0, MOST_PARTS).map(([name, share]) => `${name}: ${share}`);
  const more = parts.length > MOST_PARTS ? [`${parts.length - MOST_PARTS} more`] : [];
  return [...named, ...more].join(" · ");
}

const ask = newestOnly(root.dataset.placeUrl, ({ answer }, question, isNewest) => {
  hasAnswer = Boolean(answer);
  box.hidden = !(hasAnswer && isWanted());
  if (!answer) {
    return;
  }
  const lines = [
    line(`${placeText(question.place_m)}, ${answer.height}`),
    line(answer.shares, answer.exceeds ? "exceeds" : "fw-bold"),
    line(partsText(answer.parts)),
  ];
  box.replaceChildren(...lines);
  if (isNewest && state.cursorIsKeyboard) {
    speak(lines.map((each) => each.textContent).join(". "));
  }
});

export function drawReadout() {
  if (!isWanted()) {
    box.hidden = true;
  } else if (!ask({ place_m: state.cursor, ...conditions(), version: state.scene.version })) {
    box.hidden = !hasAnswer;
  }
}
