// Places and lengths in words, and the two live regions that say them.

const METERS_PER_FOOT = 0.3048;
const status = document.getElementById("plan-status");
const speech = document.getElementById("plan-speech");

const number = (value, decimals) => value.toLocaleString("en-US", { maximumFractionDigits: decimals });

export const inFeet = (meters) => meters / METERS_PER_FOOT;
export const lengthText = (meters) => `${number(meters, meters < 10 ? 2 : 1)} m (${number(inFeet(meters), 1)} ft)`;

export function placeText([east, north]) {
  const offset = (meters, ahead, behind) => `${number(Math.abs(meters), 2)} m ${meters < 0 ? behind : ahead}`;
  return `${offset(east, "east", "west")}, ${offset(north, "north", "south")}`;
}

export function titleOf({ kind, name }) {
  const noun = `${kind[0].toUpperCase()}${kind.slice(1)} `;
  return name.startsWith(noun) ? name : noun + name;
}

// `tone` is "notice", "error" or nothing.
export function showStatus(text, tone = "") {
  status.textContent = text;
  status.className = tone;
}

export function speak(text) {
  speech.textContent = text;
}
