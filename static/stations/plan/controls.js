// The buttons around the plan, the list of what is on it, and the buttons among the verdicts.

import { commands } from "./commands.js";
import { openForm } from "./dialog.js";
import { fitSite } from "./fitting.js";
import { focusSelection } from "./handles.js";
import { liftToRoof } from "./moving.js";
import { antennasAt, changed, frame, isOutline, keyOf, root, select, selectedThing, state, things } from "./state.js";
import { chooseTool, isAvailable, setTool } from "./tools.js";
import { isInView, reveal } from "./view.js";
import { placeText, titleOf } from "./words.js";

const chooser = document.getElementById("plan-chooser");
const description = document.getElementById("plan-description");
const together = document.getElementById("plan-together");
let listedScene = null;

function drawChooser(selected) {
  if (listedScene !== state.scene) {
    listedScene = state.scene;
    const options = state.scene.things.map((thing) => new Option(titleOf(thing), keyOf(thing)));
    chooser.replaceChildren(new Option("Nothing is selected", ""), ...options);
  }
  chooser.value = selected?.key ?? "";
  chooser.hidden = state.tool !== "select";
}

export function drawControls() {
  // An undo can take away the image that a tool works on.
  if (!isAvailable(state.tool)) {
    setTool("select");
  }
  const selected = selectedThing();
  drawChooser(selected);
  const place = selected && !isOutline(selected) ? `${placeText(selected.corners[0])}. ` : "";
  description.textContent = selected ? place + selected.description : "";
  together?.toggleAttribute("hidden", !(selected?.kind === "antenna" && antennasAt(selected).length > 1));
  for (const button of root.querySelectorAll("[data-tool]")) {
    button.ariaPressed = String(button.dataset.tool === state.tool);
    button.hidden = !isAvailable(button.dataset.tool);
  }
  for (const button of root.querySelectorAll("[data-command]")) {
    const applies = commands[button.dataset.command].applies();
    if (button.closest(".plan-selection")) {
      button.hidden = !applies;
    } else {
      button.ariaDisabled = String(!applies);
    }
  }
}

function showWorstPlace(mark) {
  const { place } = state.scene.worst_places.find((each) => each.mark === mark);
  reveal(place);
  changed({ cursor: place, cursorIsKeyboard: true });
  frame.scrollIntoView({ block: "nearest" });
}

root.addEventListener("click", ({ target, detail }) => {
  const button = target.closest("button");
  const { tool, command, form, lift, worst } = button?.dataset ?? {};
  const backToPlan = () => focusSelection({ byPointer: detail > 0 });
  if (tool) {
    chooseTool(tool);
    backToPlan();
  } else if (command && commands[command].applies()) {
    commands[command].run();
    if (button.closest(".plan-selection")) {
      backToPlan();
    }
  } else if (form) {
    openForm(form);
  } else if (lift) {
    liftToRoof(lift.split(" ").map(Number));
    backToPlan();
  } else if (worst) {
    showWorstPlace(worst);
  }
});

chooser.addEventListener("change", () => {
  select(chooser.value || null);
  if (chooser.value) {
    reveal(selectedThing().corners[0]);
  }
});

// Enter goes to the chosen thing on the plan, which spares tabbing through a large station.
chooser.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && chooser.value) {
    event.preventDefault();
    focusSelection();
  }
});

// After a form is saved: a new image is to be scaled, and a new thing is selected.
root.addEventListener("plan-saved", ({ detail: before }) => {
  const { backdrop } = state.scene;
  const known = new Set(before.things.map(keyOf));
  const added = things().find((thing) => !known.has(thing.key));
  if (backdrop && !backdrop.meters_per_px && backdrop.sha256 !== before.backdrop?.sha256) {
    chooseTool("scale");
  } else if (state.tool !== "select") {
    setTool("select");
  }
  if (added) {
    select(added.key);
  }
  if (JSON.stringify(backdrop) !== JSON.stringify(before.backdrop)) {
    fitSite({ withImage: true });
  } else if (added?.corners.some((corner) => !isInView(corner))) {
    fitSite();
  }
  focusSelection({ byPointer: !state.cursorIsKeyboard });
});
