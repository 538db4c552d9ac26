// Keeping the rest of the page true after a save: the verdicts at once, and the sections below after a pause.

import { request } from "../grid/server.js";
import { root } from "./state.js";
import { speak } from "./words.js";

const PAUSE_MS = 700;
const WHOLE_PAGE_TIMEOUT_MS = 120_000;
// A large station's page comes without its slowest figures.
const isLarge = "abridged" in root.dataset;
const sectionsOf = (page) => [...page.querySelectorAll("#site-plan ~ section")];
const headline = () => document.querySelector("#plan-findings h2").textContent;
const headingOf = (section) => section.querySelector("h2")?.textContent;

// As the server last wrote them. A section that still reads the same is left alone, with whatever is typed in it.
const written = new Map(sectionsOf(document).map((section) => [headingOf(section), section.textContent]));
let edition = 0;
let pause;

function replaceKeepingFocus(replace) {
  const { id } = document.activeElement;
  const scrolled = document.getElementById("plan-verdicts").scrollTop;
  replace();
  document.getElementById("plan-verdicts").scrollTop = scrolled;
  if (id && document.activeElement === document.body) {
    document.getElementById(id)?.focus({ preventScroll: true });
  }
}

async function refreshSections() {
  const asked = edition;
  const html = await request(`${location.pathname}?whole`, undefined, WHOLE_PAGE_TIMEOUT_MS);
  const page = new DOMParser().parseFromString(html, "text/html");
  if (asked !== edition) {
    return;
  }
  const fresh = new Map(sectionsOf(page).map((section) => [headingOf(section), section]));
  for (const section of sectionsOf(document)) {
    const next = fresh.get(headingOf(section));
    section.removeAttribute("aria-busy");
    if (next && next.textContent !== written.get(headingOf(section))) {
      written.set(headingOf(section), next.textContent);
      section.replaceWith(next);
    }
  }
}

// A large station's page takes long to make, and would hold up the map, so it waits until it is in sight.
const inSight = new IntersectionObserver(
  (entries) => {
    if (entries.some((entry) => entry.isIntersecting)) {
      inSight.disconnect();
      refreshSections().catch(() => {});
    }
  },
  { rootMargin: "0px 0px -40% 0px" },
);

function refreshWhenWorthIt() {
  if (!isLarge) {
    refreshSections().catch(() => {});
    return;
  }
  for (const section of sectionsOf(document)) {
    inSight.observe(section);
  }
}

export function showParts(parts) {
  const headlineBefore = headline();
  replaceKeepingFocus(() => {
    for (const [id, html] of Object.entries(parts)) {
      document.getElementById(id).innerHTML = html;
    }
  });
  if (headline() !== headlineBefore) {
    speak(headline());
  }
  edition += 1;
  inSight.disconnect();
  clearTimeout(pause);
  for (const section of sectionsOf(document)) {
    section.setAttribute("aria-busy", "true");
  }
  pause = setTimeout(refreshWhenWorthIt, PAUSE_MS);
}

if (isLarge) {
  refreshWhenWorthIt();
}
