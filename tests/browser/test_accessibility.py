import pytest
from axe_playwright_python.sync_playwright import Axe

from tests.studies import HUB, labeled_list
from tests.visitor import Visitor

OF_A_STATION = (
    "details protection site site/points/new application history exhibit exhibit/preview exhibit/edit/faa antennas/new"
    " site/fences/new cross-check"
)
PAGES = {
    "consultant": [
        *("/", "/stations/", "/stations/new/", "/stations/import/", "/catalogue/", "/applicants/", "/method-changes/"),
        *("/antennas/", "/antennas/value/?antennas=1-3", "/templates/new/", "/stations/3/exhibit/restore/1/"),
        *("/stations/2/", *(f"/stations/1/{page}/" for page in OF_A_STATION.split())),
    ],
    "reviewer": ["/review/", "/review/1/", "/review/2/", "/library/", "/stations/1/", "/audit/", "/audit/readings/"],
    "staff": ["/", "/library/1/filing/"],
    "administrator": [
        "/accounts/",
        "/accounts/new/",
        "/firm/",
        "/history/",
        "/verify/",
        "/profile/",
        "/sign-in/",
        "/stations/",
    ],
}
# A rule's impact is that of all its findings, so the lesser rules need not run.
# Only the exhibit's own page is checked inside: a frame would be checked twice.
SERIOUS_VIOLATIONS = """async () => {
  const lesser = axe._audit.rules.filter((rule) => ["minor", "moderate"].includes(rule.impact));
  const rules = Object.fromEntries(lesser.map((rule) => [rule.id, { enabled: false }]));
  const { violations } = await axe.run({ rules, iframes: false, resultTypes: ["violations"] });
  return violations.map((each) => `${each.id} at ${each.nodes[0].target}`);
}"""


def faults(page):
    if not page.evaluate("'axe' in window"):
        page.evaluate(Axe().axe_script)
    found = [f"{page.url}: {violation}" for violation in page.evaluate(SERIOUS_VIOLATIONS)]
    page.set_viewport_size({"width": 390, "height": 800})
    if "preview" not in page.url and page.evaluate("document.documentElement.scrollWidth > innerWidth"):
        found.append(f"{page.url} is wider than a phone")
    page.set_viewport_size({"width": 1360, "height": 900})
    return found


@pytest.fixture(scope="module")
def reviewed(site):
    consultant = Visitor(site.url, "consultant")
    Visitor(site.url, "reviewer").fill(consultant.submit(3), move="approve")
    consultant.submit(4)
    consultant.fill("/stations/1/site/points/new/", name="Window", distance_m="30", bearing_deg="170", height_m="16")


def test_axe_finds_nothing_serious_and_no_page_is_wider_than_a_phone(site, signed_in, reviewed):
    found = []
    for username, paths in PAGES.items():
        page = signed_in(username)
        for path in paths:
            page.goto(site.url + path)
            found += faults(page)

    page = signed_in("consultant")
    page.goto(f"{site.url}/stations/2/")
    for opener in ("actions/", "working/feed/", "protection/feed/"):
        page.locator(f"[data-open$='{opener}']").first.click()
        page.get_by_role("dialog").wait_for()
        found += faults(page)
        page.keyboard.press("Escape")
    page.goto(f"{site.url}/stations/import/")
    page.get_by_label("Or paste cells").fill("Diameter,Frequency,Gain,Power,Who\n1.2,14250,43.2,3,Jo")
    page.get_by_role("button", name="Preview").click()
    page.wait_for_url("**/import/*/")
    found += faults(page)
    page.goto(f"{site.url}/audit/")
    for name, text in {
        "diameter_m": "1.2",
        "frequency_mhz": "14250",
        "gain_dbi": "43.2",
        "power_w": "3",
        "printed_ground": "2.65",
    }.items():
        page.locator(f"[name={name}]").fill(text)
    page.keyboard.press("Enter")
    page.get_by_text("1 of 1 printed figure differs").wait_for()
    assert found + faults(page) == []


DROP = """files => {
  const transfer = new DataTransfer();
  for (const [name, text] of Object.entries(files)) {
    transfer.items.add(new File([text], name));
  }
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer: transfer, bubbles: true }));
}"""
FITS_ITS_OPTIONS = """(menu) => {
  const width = menu.offsetWidth;
  menu.style.width = "max-content";
  return menu.offsetWidth <= width;
}"""


def test_dropped_studies_lead_to_a_table_and_a_page_to_confirm_with_no_faults(site, signed_in):
    page = signed_in("reviewer")
    page.goto(f"{site.url}/audit/")
    page.evaluate(DROP, {"hub.txt": labeled_list([HUB]), "letter.txt": "The fee is enclosed."})
    page.get_by_text("0 of 2 files have a figure that differs").wait_for()
    found = faults(page)
    page.get_by_role("link", name="hub.txt").click()
    page.get_by_label("Power at flange").fill("70")
    page.keyboard.press("Enter")
    page.get_by_text("Corrected from 35 W").wait_for()
    page.set_viewport_size({"width": 375, "height": 700})
    page.get_by_text("Add one that was not found").first.click()
    assert page.get_by_label("Shape").evaluate(FITS_ITS_OPTIONS)
    assert found + faults(page) == []


def test_the_check_reports_a_serious_fault_and_passes_over_a_lesser_one(new_page):
    page = new_page()
    page.set_content('<html lang="en"><title>Example</title><h1></h1><input id="bare"><p style="color: #eee">Pale')
    assert faults(page) == ["about:blank: color-contrast at p", "about:blank: label at #bare"]
