// The map of the share of the limit. The server traces it for the part of the site that is in view.

import { conditions, heightField, newestOnly } from "./asking.js";
import { showsImageOnly } from "./backdrop.js";
import { catchUp } from "./saving.js";
import { changed, root, state } from "./state.js";
import { setAttributes } from "./svg.js";
import { toScreen, toSite, view } from "./view.js";

const VIEW_SETTLES_MS = 150;
const RETRY_MS = 4000;
const SLOW_MS = 400;
const layer = document.getElementById("plan-map");
const status = document.getElementById("plan-map-status");
const caption = document.getElementById("plan-caption");

let mapWindow = null;
// The server remembers each antenna's part for one window, so this changes only once a pan or a zoom has ended.
let settledView = null;
let latestView = null;
let attempt = 0;
let settling;
let slow;

function show({ answer, error }, _question, isNewest) {
  mapWindow = answer?.window ?? null;
  for (const path of layer.querySelectorAll("[data-band]")) {
    path.setAttribute("d", answer?.paths[path.dataset.band] ?? "");
  }
  caption.textContent = answer?.caption ?? "";
  place();
  if (!isNewest) {
    return;
  }
  clearTimeout(slow);
  slow = null;
  layer.setAttribute("aria-busy", "false");
  status.textContent = error ? `The map is not shown. ${error.message}` : "";
  status.classList.toggle("exceeds", Boolean(error));
  if (error?.isTemporary) {
    setTimeout(retry, RETRY_MS);
  } else if (answer) {
    catchUp(answer.version);
  }
}

function retry() {
  attempt += 1;
  changed();
}

const ask = newestOnly(root.dataset.mapUrl, show);

function place() {
  if (!mapWindow) {
    return;
  }
  const cellPx = mapWindow.cell_m / view.metersPerPx;
  const southwest = toScreen([mapWindow.west_m, mapWindow.south_m]);
  layer.setAttribute("transform", `translate(${southwest}) scale(${cellPx} ${-cellPx})`);
  setAttributes(root.querySelector("#map-window rect"), { width: mapWindow.columns, height: mapWindow.rows });
  for (const pattern of root.querySelectorAll("pattern")) {
    pattern.setAttribute("patternTransform", `scale(${1 / cellPx}) rotate(45)`);
  }
}

// Ground that has no map yet must not pass for ground that is within the limit.
function markBusy() {
  layer.setAttribute("aria-busy", "true");
  slow ??= setTimeout(() => {
    status.textContent = "Computing the map…";
  }, SLOW_MS);
}

function followView() {
  const inView = [...toSite([0, view.size[1]]), ...view.size.map((pixels) => pixels * view.metersPerPx)];
  if (String(inView) === String(latestView)) {
    return;
  }
  latestView = inView;
  settledView ??= inView;
  clearTimeout(settling);
  settling = setTimeout(() => {
    settledView = inView;
    changed();
  }, VIEW_SETTLES_MS);
}

export function drawMap() {
  if (showsImageOnly() || !view.size.every(Boolean)) {
    return;
  }
  place();
  followView();
  if (ask({ view_m: settledView, ...conditions(), version: state.scene.version, attempt })) {
    markBusy();
  }
}

document.getElementById("plan-strength").addEventListener("input", ({ target }) => {
  layer.style.setProperty("--strength", target.value);
});

heightField.addEventListener("change", () => {
  heightField.dataset.entered = heightField.value;
  changed();
});
