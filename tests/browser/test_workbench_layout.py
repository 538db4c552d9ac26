"""What is in view together on a laptop's screen."""

import pytest
from playwright.sync_api import expect

from tests.visitor import Visitor

HEADINGS = (
    "station,applicant,antenna,make,model,diameter_m,feed_diameter_cm,subreflector_diameter_cm,min_elevation_deg,"
    "centerline_height_m,frequency_mhz,gain_dbi,amplifier_power_w,carriers,line_loss_db"
)
STATION = (
    "Northern Plains Teleport building 4 rooftop uplink with {} antennas,Example Broadcasting and Pipeline Company"
)
ANTENNA = "Ku-band uplink north pad {},Example Antenna Works,KX-450 Cassegrain,4.5,12,48,12,3.2"
EDGES = ("14000,54.2,400,2,1.5", "14500,54.5,400,2,1.5")
ROOM_FOR_A_REQUEST_FOR_CHANGES = """() => {
  const alert = document.createElement("div");
  alert.style.height = "50px";
  document.getElementById("verdict").before(alert);
}"""
# Those whose corners are off the screen, clipped, or under something else.
OUT_OF_VIEW = """elements => elements.filter(element => {
  const box = element.getBoundingClientRect();
  const corners = [[box.left + 4, box.top + 4], [box.right - 4, box.bottom - 4]];
  return !corners.every(corner => element.contains(document.elementFromPoint(...corner)));
}).map(element => element.ariaLabel ?? element.textContent)"""


@pytest.fixture
def workbench(site, signed_in):
    def with_antennas(count):
        rows = [f"{STATION.format(count)},{ANTENNA.format(n)},{edge}" for n in range(count) for edge in EDGES]
        consultant = Visitor(site.url, "consultant")
        preview = consultant.outcome(consultant.upload("\n".join([HEADINGS, *rows])))
        path = consultant.outcome(consultant.accept(preview)).path
        page = signed_in("consultant")
        page.set_viewport_size({"width": 1366, "height": 768})
        page.goto(site.url + path)
        page.evaluate(ROOM_FOR_A_REQUEST_FOR_CHANGES)
        return page

    return with_antennas


def out_of_view(page, selector, count):
    expect(page.locator(selector)).to_have_count(count)
    page.evaluate("new Promise(drawn => requestAnimationFrame(() => requestAnimationFrame(drawn)))")
    return page.locator(selector).evaluate_all(OUT_OF_VIEW)


@pytest.mark.parametrize("count", [1, 3])
def test_inputs_regions_and_verdict_are_in_view_together(workbench, count):
    page = workbench(count)
    assert out_of_view(page, "[data-cell]", 19 * count) == []
    assert out_of_view(page, ".region td", 9 * count) == []
    assert out_of_view(page, "#verdict :is(h2, .btn-primary)", 2) == []
    if count == 1:
        assert out_of_view(page, "#plots svg", 1) == []


def test_names_labels_and_verdict_stay_in_view_when_scrolled(workbench):
    page = workbench(6)
    page.get_by_label("Show every input").check()
    last = page.get_by_label("Total EIRP (dBW), frequency 2, Ku-band uplink north pad 5")
    last.click()
    page.evaluate("scrollTo({top: 300, behavior: 'instant'})")
    assert page.locator(".inputs").evaluate("pane => Math.min(scrollY, pane.scrollTop, pane.scrollLeft)") > 100
    assert out_of_view(page, "thead th[title$='pad 5']", 2) == []
    assert out_of_view(page, "[data-row='eirp_dbw.1'] th, .region [data-row='far_field'] th", 2) == []
    assert out_of_view(page, "#verdict :is(h2, .btn-primary)", 2) == []
