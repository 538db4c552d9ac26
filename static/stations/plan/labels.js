// Names beside things. One that finds no room is left out until the user zooms in.

import { plus } from "./geometry.js";
import { text } from "./svg.js";
import { view } from "./view.js";

const LONGEST = 26;
const LETTER_PX = 7.5;
const LINE_PX = 15;

// { key, left, top, right, bottom } for each label now drawn, and for what labels must keep off.
let boxes = [];

const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
const isInFrame = (box) => box.left >= 0 && box.top >= 0 && box.right <= view.size[0] && box.bottom <= view.size[1];

export function startLabels(markerPixels) {
  boxes = markerPixels.map(([x, y]) => ({ left: x - 7, top: y - 7, right: x + 7, bottom: y + 7 }));
}

// Among many markers, a name on another line would seem to belong to a neighbor.
export function label(key, pixel, name, style, mayShift = true) {
  const words = name.length > LONGEST ? `${name.slice(0, LONGEST - 1)}…` : name;
  const width = words.length * LETTER_PX;
  const offsets = (mayShift ? [0, 1, -1, 2] : [0]).flatMap((line) =>
    [12, -12 - width].map((across) => [across, (line - 0.5) * LINE_PX]),
  );
  const box = offsets
    .map((offset) => plus(pixel, offset))
    .map(([left, top]) => ({ key, left, top, right: left + width, bottom: top + LINE_PX }))
    .find((each) => isInFrame(each) && !boxes.some((other) => overlap(each, other)));
  if (!box) {
    return [];
  }
  boxes.push(box);
  const isLeft = box.left < pixel[0];
  const element = text([isLeft ? box.right : box.left, box.bottom - 3], words, style);
  element.setAttribute("text-anchor", isLeft ? "end" : "start");
  return [element];
}

export const labeledKeyAt = ([x, y]) =>
  boxes.find((box) => box.key && overlap(box, { left: x, right: x, top: y, bottom: y }))?.key;
