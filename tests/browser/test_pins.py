from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.installation import session_key
from tests.visitor import Visitor

POWER = "Radiation Hazard Study › Inputs and derived parameters › Power at flange › Antenna A1"
DISH = {"diameter_m": "1.2", "frequency_mhz": "14250", "gain_dbi": "43.2"}


def serious_faults(page):
    violations = Axe().run(page, options={"iframes": False, "resultTypes": ["violations"]}).response["violations"]
    return [each["id"] for each in violations if each["impact"] in ("serious", "critical")]


def marked(number, value):
    """A cell's text starts with the number of its comment."""
    return f"{number}{value}"


def add_comment(page, text):
    page.get_by_role("textbox", name="Comment").fill(text)
    page.get_by_role("button", name="Add comment").click()
    expect(page.locator(".pin", has_text=text)).to_be_visible()
    expect(page.locator("#place-chooser")).to_be_visible()


def test_a_pinned_comment_is_resolved_or_finds_its_place_in_the_next_submission(site, new_page):
    page, consultant = new_page(), Visitor(site.url, "consultant")
    station = consultant.fill("/stations/new/", station="Pinned", applicant="Example", power_w="3", **DISH).path
    station_id = station.split("/")[2]
    preview = page.frame_locator("#paper")

    def go(username, path):
        page.context.add_cookies([{"name": "sessionid", "value": session_key(username), "url": site.url}])
        page.goto(site.url + path)

    go("reviewer", consultant.submit(station_id))
    preview.get_by_role("cell", name="3 W", exact=True).first.click()
    expect(page.locator("#chosen-place")).to_contain_text(f"{POWER}, which reads “3 W”")
    expect(page.get_by_role("textbox", name="Comment")).to_be_focused()
    page.get_by_role("button", name="Add comment").click()
    expect(page.get_by_text("Type a comment first")).to_be_visible()
    expect(preview.locator(".chosen")).to_have_text("3 W")
    add_comment(page, "Is it 4 W?")
    expect(preview.locator(".visited")).to_have_text(marked(1, "3 W"))
    preview.get_by_role("heading", name="Means of compliance").click()
    add_comment(page, "Who holds the key?")
    page.get_by_text("choose its place here").press("Enter")
    page.get_by_label("Section", exact=True).select_option(label="Findings")
    page.get_by_label("Row", exact=True).select_option("Near field")
    page.get_by_label("Column", exact=True).select_option(label="Density, mW/cm²: 0.6904")
    assert serious_faults(page) == []
    add_comment(page, "Close to the limit.")
    page.get_by_role("button", name="Send back").click()
    expect(page.get_by_text("Sent back with the open comments")).to_be_visible()

    go("consultant", "/")
    page.get_by_role("link", name="Pinned").first.click()
    page.wait_for_url(lambda url: url.endswith("#request-for-changes"))
    page.locator(".pin", has_text="the key").get_by_role("button", name="Resolve").press("Enter")
    expect(page.get_by_role("button", name="Reopen")).to_be_focused()
    expect(page.locator("#request-for-changes")).to_contain_text("2 open comments")
    page.get_by_role("link", name="Edit this input").click()
    page.wait_for_url(lambda url: url.endswith("#id_power_w"))
    expect(page.locator("#id_power_w")).to_be_focused()
    # The antenna is renamed, and another takes its name.
    consultant.fill(page.url.removeprefix(site.url).partition("#")[0], antenna="Roof", power_w="4")
    consultant.fill(f"{station}antennas/new/", antenna="A1", power_w="2", **DISH)

    go("reviewer", consultant.submit(station_id))
    power, key, density = (page.locator(".pin").nth(index) for index in range(3))
    expect(power).to_contain_text("It now reads “4 W”")
    expect(density).to_contain_text("This submission has no such place")
    power.locator(".pin-place").click()
    expect(preview.locator(".visited")).to_have_text(marked(1, "4 W"))
    expect(preview.locator(".visited")).to_be_in_viewport()
    page.get_by_role("textbox", name="Comment").fill("Half typed")
    key.get_by_role("button", name="Reopen").click()
    expect(page.get_by_text("You may still approve it")).to_contain_text("3 open comments")
    expect(page.get_by_role("textbox", name="Comment")).to_have_value("Half typed")
    preview.get_by_role("button", name="Open comment 2").click()
    expect(key).to_be_focused()
    page.context.set_offline(True)
    key.get_by_role("button", name="Resolve").click()
    expect(key).to_contain_text("That was not saved")
