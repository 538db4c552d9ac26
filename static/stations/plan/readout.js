// The shares at the pointer or the keyboard's cursor, with each antenna's part.

import { conditions, newestOnly } from "./asking.js";
import { showsImageOnly } from "./backdrop.js";
import { root, state } from "./state.js";
import { placeText, speak } from "./words.js";

const box = document.getElementById("plan-readout");
let hasAnswer = false;

const isWanted = () => Boolean(state.cursor) && !state.liveMoves.length && !showsImageOnly();
const line = (textContent, className = "") => Object.assign(document.createElement("div"), { textContent, className });

const ask = newestOnly(root.dataset.placeUrl, ({ answer }, question, isNewest) => {
  hasAnswer = Boolean(answer);
  box.hidden = !(hasAnswer && isWanted());
  if (!answer) {
    return;
  }
  const lines = [
    line(`${placeText(question.place_m)}, ${answer.height}`),
    line(answer.shares, answer.exceeds ? "exceeds" : "fw-bold"),
    line(answer.parts.map(([name, share]) => `${name}: ${share}`).join(" · ")),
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
