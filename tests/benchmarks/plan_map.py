"""The map on the Site tab, in Chromium: from a move of the mouse to the frame that shows the map for it."""

import statistics

from playwright.sync_api import sync_playwright

from tests import chromium
from tests.benchmarks.measuring import imported, report
from tests.installation import Installation, session_key
from tests.plan_page import hold_and_move, pixel_at, wait_for_map
from tests.visitor import Visitor

HEADINGS = (
    "station,antenna,diameter_m,frequency_mhz,efficiency,power_w,"
    "min_elevation_deg,azimuth_from_deg,azimuth_to_deg,east_m,north_m"
)
TIME_THE_NEXT_MAP = """() => {
  window.mapDelayMs = new Promise((resolve) => {
    const map = document.getElementById("plan-map");
    addEventListener("pointermove", ({ timeStamp }) => {
      const watcher = new MutationObserver(() => {
        if (map.getAttribute("aria-busy") === "false") {
          watcher.disconnect();
          requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
        }
      });
      watcher.observe(map, { attributeFilter: ["aria-busy"] });
    }, { once: true, capture: true });
  });
}"""


def drawn_farm(consultant, count):
    """Dishes that all differ, 8 m apart, with a fence and a building. Returns the Site tab's path."""
    rows = [
        f"Farm of {count},A{n},2.4,14250,0.65,{40 + n},{10 + n % 7},{120 + 3 * (n % 20)},{200 + n % 40},"
        f"{8 * (n % 10)},{8 * (n // 10)}"
        for n in range(count)
    ]
    site_tab = imported(consultant, "\n".join([HEADINGS, *rows])) + "site/"
    consultant.fill(f"{site_tab}fences/new/", name="Compound", corners="-15, -25; 90, -25; 90, 85; -15, 85")
    consultant.fill(
        f"{site_tab}buildings/new/", name="Offices", height_m="9", corners="0, -60; 40, -60; 40, -40; 0, -40"
    )
    return site_tab


def drag_delay_s(page):
    """Each move is to a new place, so nothing remembered answers for the antenna that moves."""
    hold_and_move(page, (0, 0), (2, -2))
    delays_ms = []
    for step in range(1, 21):
        page.wait_for_timeout(100)
        wait_for_map(page)
        page.evaluate(TIME_THE_NEXT_MAP)
        page.mouse.move(*pixel_at(page, 2 + step, -2 - step / 2))
        delays_ms.append(page.evaluate("mapDelayMs"))
    return statistics.median(delays_ms) / 1000


def run(folder):
    with Installation(folder).populate() as site, sync_playwright() as playwright:
        consultant, browser = Visitor(site.serve(), "consultant"), chromium.launch(playwright)
        for count, budget_s in ((10, 0.3), (100, 1)):
            context = browser.new_context(viewport={"width": 1366, "height": 900})
            context.add_cookies([{"name": "sessionid", "value": session_key("consultant"), "url": site.url}])
            page = context.new_page()
            page.goto(site.url + drawn_farm(consultant, count))
            wait_for_map(page)
            report(f"The map follows a drag, {count} antennas / budget", drag_delay_s(page), budget_s)
            context.close()
