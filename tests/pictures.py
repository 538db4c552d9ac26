"""Takes the manual's pictures by following its walkthrough, with example data."""

import io
import tempfile
from datetime import date, timedelta
from pathlib import Path

from PIL import Image
from playwright.sync_api import expect, sync_playwright

from tests import chromium
from tests.installation import Installation, session_key
from tests.plan_page import wait_for_map

FOLDER = Path(__file__).parents[1] / "docs" / "pictures"
WINDOW = {"width": 1366, "height": 768}
APPLICANT = "Example Broadcasting (example data)"
STORES = "Applicant\tSite\tDiameter (m)\tFrequency (MHz)\tGain (dBi)\tPower (W)\tFeed diameter (cm)\n" + "".join(
    f"Example Grocers (example data)\tExample store {number}\t1.2\t14250\t43.2\t{power_w}\t14.6\n"
    for number, power_w in enumerate((3, 3, 3, 8, 3, 2), 1)
)


def take(page, name, height_px=WINDOW["height"]):
    page.set_viewport_size({**WINDOW, "height": height_px})
    page.mouse.move(0, 0)
    page.evaluate("document.activeElement.blur(); scrollTo(0, 0)")
    page.wait_for_load_state("networkidle")
    with Image.open(io.BytesIO(page.screenshot(animations="disabled"))) as picture:
        picture.convert("RGB").quantize(128, Image.Quantize.FASTOCTREE).save(FOLDER / f"{name}.png", optimize=True)
    page.set_viewport_size(WINDOW)


def take_whole(page, name):
    take(page, name, page.evaluate("document.documentElement.scrollHeight"))


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def fill(page, values):
    for name, text in values.items():
        page.locator(f"main [name={name}]").evaluate("field => field.closest('details')?.setAttribute('open', '')")
        page.locator(f"main [name={name}]").fill(text)


def prepare(page):
    page.get_by_role("link", name="New station").click()
    fill(page, {"station": "Example uplink", "applicant": APPLICANT, "antenna": "Main", "diameter_m": "2.4"})
    fill(page, {"frequency_mhz": "14250", "gain_dbi": "49.2", "power_w": "40"})
    expect(page.locator("#preview svg")).to_be_visible()
    take_whole(page, "new-station")
    fill(page, {"feed_diameter_cm": "13", "centerline_height_m": "2.5", "min_elevation_deg": "20"})
    press(page, "Save and show results")
    take(page, "workbench")
    page.get_by_role("link", name="Choose measures").click()
    press(page, "Select the suggested measures")
    expect(page.get_by_text("These measures hold")).to_be_visible()
    take_whole(page, "protection")
    press(page, "Save and confirm")
    page.get_by_role("link", name="Exhibit", exact=True).click()
    press(page, "New")
    page.get_by_label("I prepared this exhibit").check()
    take(page, "exhibit")
    press(page, "Submit revision 1")


def review(page):
    page.get_by_role("link", name="Example uplink, revision 1").click()
    take(page, "review", height_px=1000)
    press(page, "Approve")
    expect(page.get_by_text("Approved. The PDF is stored")).to_be_visible(timeout=60_000)


def record_filing(page, url):
    page.goto(f"{url}/library/1/filing/")
    today = date.today()
    fill(page, {"file_number": "SES-LIC-00000000-00000", "call_sign": "E000000", "filed_on": today.isoformat()})
    fill(page, {"granted_on": today.isoformat(), "expires_on": (today + timedelta(days=3652)).isoformat()})
    take(page, "filing", height_px=505)


def paste_stores(page, url):
    page.goto(f"{url}/antennas/")
    page.get_by_label("Paste new sites").fill(STORES)
    press(page, "Preview")
    press(page, "Import")
    expect(page.get_by_text("6 selected")).to_be_visible()
    take_whole(page, "antennas")


def draw_site(page, url):
    page.goto(f"{url}/stations/")
    page.get_by_role("link", name="Example Ku-band hub").click()
    page.get_by_role("link", name="Site", exact=True).click()
    page.get_by_role("link", name="Type a building").click()
    fill(page, {"name": "Example offices", "height_m": "16", "corners": "20, -28\n38, -28\n38, -12\n20, -12"})
    press(page, "Save")
    wait_for_map(page)
    press(page, "Draw the smallest fence")
    expect(page.get_by_text("A fence is drawn")).to_be_visible()
    wait_for_map(page)
    take(page, "plan")


def main():
    FOLDER.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as folder, Installation(folder, "") as site, sync_playwright() as playwright:
        url, browser = site.populate().serve(), chromium.launch(playwright)

        def home_of(username):
            context = browser.new_context(viewport=WINDOW)
            context.add_cookies([{"name": "sessionid", "value": session_key(username), "url": url}])
            page = context.new_page()
            page.goto(url)
            return page

        prepare(home_of("consultant"))
        review(home_of("reviewer"))
        record_filing(home_of("staff"), url)
        paste_stores(home_of("consultant"), url)
        draw_site(home_of("consultant"), url)


if __name__ == "__main__":
    main()
