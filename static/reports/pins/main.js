// Joins the review page to its preview: a click there chooses a place, and each comment marks and leads to its own.

import { choose, startChooser } from "./chooser.js";
import { findPlace, findSection, readPlaces } from "./places.js";

const frame = document.getElementById("paper");
const note = document.getElementById("id_note");
const antennaNames = JSON.parse(document.getElementById("antenna-names").textContent);
// For each comment on the page, the element that it leads to, and whether that is its very place.
const targets = new Map();

// Scrolls the preview alone: scrollIntoView would move this page too.
function reveal(element) {
  const view = frame.contentWindow;
  const { top, left, width } = element.getBoundingClientRect();
  view.scrollBy(left + width / 2 - view.innerWidth / 2, top - view.innerHeight / 3);
}

function visit(comment) {
  frame.contentDocument.querySelector(".visited")?.classList.remove("visited");
  const element = targets.get(comment)?.element;
  if (element) {
    element.classList.add("visited");
    reveal(element);
  }
  return element;
}

function whatChanged(place, section, wanted) {
  if (!place) {
    return `This submission has no such place.${section ? " The link leads to its section." : ""}`;
  }
  return place.stored.value === wanted.value ? "" : `It now reads “${place.stored.value}”.`;
}

function locate(comment, places) {
  const wanted = JSON.parse(comment.dataset.place);
  const place = findPlace(places, wanted);
  const section = findSection(places, wanted);
  targets.set(comment, { element: (place ?? section)?.element, isExact: Boolean(place) });
  const now = comment.querySelector(".pin-now");
  now.textContent = whatChanged(place, section, wanted);
  now.hidden = !now.textContent;
}

function markOf(comment) {
  const mark = frame.contentDocument.createElement("button");
  const isOpen = comment.matches(".is-open");
  mark.className = isOpen ? "pin-mark" : "pin-mark is-resolved";
  mark.textContent = comment.dataset.number;
  mark.title = comment.querySelector(".typed").textContent;
  mark.ariaLabel = `${isOpen ? "Open" : "Resolved"} comment ${comment.dataset.number}`;
  mark.onclick = () => {
    comment.closest("details")?.setAttribute("open", "");
    comment.focus({ focusVisible: true });
  };
  return mark;
}

function markPlaces() {
  for (const mark of frame.contentDocument.querySelectorAll(".pin-mark")) {
    delete mark.parentElement.dataset.pins;
    mark.remove();
  }
  for (const [comment, { element, isExact }] of targets) {
    const isOpen = comment.matches(".is-open");
    // Those settled before an earlier approval are folded away, and would only clutter the page.
    if (isExact && (isOpen || !comment.closest("details"))) {
      element.prepend(markOf(comment));
      element.toggleAttribute("data-pins", isOpen || "pins" in element.dataset);
    }
  }
}

function visitLinkedComment() {
  const comment = document.getElementById(location.hash.slice(1));
  if (visit(comment)) {
    comment.scrollIntoView({ block: "center" });
  }
}

function start() {
  const preview = frame.contentDocument;
  // It may not have loaded yet, or may have been read already.
  if (preview.readyState !== "complete" || !preview.querySelector("article") || preview.querySelector(".pinnable")) {
    return;
  }
  const places = readPlaces(preview, antennaNames);
  const byElement = new Map(places.map((place) => [place.element, place]));
  for (const { element } of places) {
    element.classList.add("pinnable");
  }
  preview.addEventListener("click", ({ target }) => {
    const place = byElement.get(target.closest(".pinnable"));
    // Dragging across a figure to copy it also ends in a click.
    if (place && !target.closest(".pin-mark") && preview.getSelection().isCollapsed) {
      choose(place);
      note.focus({ preventScroll: true });
      note.form.scrollIntoView({ block: "nearest", behavior: "instant" });
    }
  });
  for (const comment of document.querySelectorAll(".pin")) {
    locate(comment, places);
  }
  markPlaces();
  startChooser(places, reveal);
  // The typeface moves every line when it arrives.
  preview.fonts.ready.then(visitLinkedComment);
}

document.addEventListener("click", (event) => {
  const comment = event.target.closest(".pin-place")?.closest(".pin");
  if (comment && visit(comment)) {
    event.preventDefault();
    frame.scrollIntoView({ block: "nearest" });
  }
});
document.addEventListener("comment-state", markPlaces);
addEventListener("hashchange", visitLinkedComment);

frame.addEventListener("load", start);
start();
