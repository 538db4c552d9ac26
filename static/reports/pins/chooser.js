// The place that the next comment is pinned to, and the three lists that choose it without a pointer.

import { findPlace, nameOf } from "./places.js";

const chooser = document.getElementById("place-chooser");
const notice = document.getElementById("chosen-place");
const field = document.getElementById("id_place");
const [sectionList, rowList, columnList] = chooser.querySelectorAll("select");

let places = [];
let headings = [];
let chosen = null;

const isHeading = (place) => place.element === place.heading;
const inSection = (heading) => places.filter((place) => place.heading === heading && !isHeading(place));
const inRow = (place) => inSection(place.heading).filter(({ stored }) => stored.row === place.stored.row);

function columnLabel({ stored, antennaLabel }) {
  const label = [antennaLabel, stored.column].filter(Boolean).join(", ");
  return [label, stored.value].filter(Boolean).join(": ") || "Empty";
}

function listSections() {
  sectionList.replaceChildren(new Option("None: do not pin", ""));
  for (const [index, { stored, antennaLabel }] of headings.entries()) {
    if (!stored.section) {
      sectionList.append(Object.assign(document.createElement("optgroup"), { label: stored.part }));
    }
    const label = [stored.section, antennaLabel].filter(Boolean).join(" › ") || "The exhibit and its title block";
    sectionList.lastElementChild.append(new Option(label, index));
  }
}

function showInLists() {
  sectionList.value = chosen ? headings.findIndex(({ element }) => element === chosen.heading) : "";
  const rows = new Set(chosen ? inSection(chosen.heading).map(({ stored }) => stored.row) : []);
  rowList.replaceChildren(new Option("The whole section", ""), ...[...rows].map((row) => new Option(row, row)));
  rowList.value = chosen?.stored.row ?? "";
  rowList.disabled = !rows.size;
  const cells = chosen && !isHeading(chosen) ? inRow(chosen) : [];
  columnList.replaceChildren(...cells.map((cell, index) => new Option(columnLabel(cell), index)));
  columnList.value = cells.indexOf(chosen);
  columnList.disabled = !cells.length;
}

export function choose(place) {
  chosen?.element.classList.remove("chosen");
  chosen = place ?? null;
  chosen?.element.classList.add("chosen");
  field.value = chosen ? JSON.stringify(chosen.stored) : "";
  notice.hidden = !chosen;
  const value = chosen?.stored.value ? `, which reads “${chosen.stored.value}”` : "";
  notice.firstElementChild.textContent = chosen ? `Pin to ${nameOf(chosen)}${value}` : "";
  showInLists();
}

// `reveal` scrolls the preview to an element.
export function startChooser(found, reveal) {
  places = found;
  headings = places.filter(isHeading);
  const chooseAndReveal = (place) => {
    choose(place);
    if (place) {
      reveal(place.element);
    }
  };
  sectionList.onchange = () => chooseAndReveal(headings[sectionList.value]);
  rowList.onchange = () => {
    const cells = inSection(chosen.heading).filter(({ stored }) => stored.row === rowList.value);
    const likeliest = cells.find(({ stored }) => stored.is_parameter) ?? cells.find(({ stored }) => stored.value);
    chooseAndReveal(likeliest ?? cells[0] ?? headings[sectionList.value]);
  };
  columnList.onchange = () => chooseAndReveal(inRow(chosen)[columnList.value]);
  notice.querySelector("button").onclick = () => {
    choose(null);
    field.form.elements.note.focus();
  };
  listSections();
  // A refused comment comes back with its place.
  chooseAndReveal(field.value ? findPlace(places, JSON.parse(field.value)) : null);
  chooser.hidden = false;
}
