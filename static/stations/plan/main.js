// The plan on the Site tab.

import { drawBackdrop } from "./backdrop.js";
import { drawControls } from "./controls.js";
import { drawOverlay } from "./draw_overlay.js";
import { drawThings } from "./draw_things.js";
import { fitSite } from "./fitting.js";
import { drawHandles } from "./handles.js";
import "./keys.js";
import { drawMap } from "./map.js";
import "./pointer.js";
import { drawReadout } from "./readout.js";
import { onChange } from "./state.js";
import { showHint } from "./tools.js";

for (const draw of [drawMap, drawBackdrop, drawThings, drawOverlay, drawHandles, drawControls, drawReadout]) {
  onChange(draw);
}
fitSite();
showHint();
