"""Twenty like sites, from a spreadsheet to approval, with every click counted by the browser."""

import pytest
from playwright.sync_api import expect

from tests.browser.test_accessibility import faults
from tests.installation import Installation, session_key
from tests.sheets import delimited

HEADINGS = ["Applicant", "Site", "Address", "Diameter (m)", "Frequency (MHz)", "Gain (dBi)", "Power (W)"]
SITES = [
    ["Example Grocers", f"Store {number:02}", f"{number} Example Street", 1.2, 14250, 43.2, 8 if number == 7 else 3]
    for number in range(1, 21)
]
COUNT_CLICKS = "addEventListener('pointerdown', () => countClick(), true)"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    with Installation(
        tmp_path_factory.mktemp("many"), DJANGO_SETTINGS_MODULE="tests.few_pdfs_settings"
    ) as installation:
        installation.populate().serve()
        yield installation


@pytest.fixture
def at_home(site, new_page):
    def as_user(username):
        page, clicks = new_page(), []
        page.context.add_cookies([{"name": "sessionid", "value": session_key(username), "url": site.url}])
        page.context.grant_permissions(["clipboard-read", "clipboard-write"])
        page.expose_function("countClick", lambda: clicks.append(page.url))
        page.add_init_script(COUNT_CLICKS)
        page.goto(site.url)
        return page, clicks

    return as_user


def paste(page, rows):
    page.evaluate("text => navigator.clipboard.writeText(text)", delimited(rows, "\t"))
    page.keyboard.press("Control+v")


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def test_twenty_sites_are_submitted_within_20_clicks_and_approved_within_8(site, at_home):
    page, clicks = at_home("consultant")
    page.get_by_role("link", name="Antennas", exact=True).click()
    page.get_by_label("Paste new sites").click()
    paste(page, [HEADINGS, *SITES])
    press(page, "Import")
    expect(page.get_by_text("20 selected")).to_be_visible()
    found = faults(page)
    press(page, "Measures")
    press(page, "Select the suggested measures")
    expect(page.get_by_text("These measures hold at every site")).to_be_visible()
    found += faults(page)
    press(page, "Save and confirm")
    expect(page.get_by_text("Measures confirmed: 20 of 20 done")).to_be_visible()
    press(page, "Submit")
    page.get_by_label("I prepared each selected exhibit").check()
    found += faults(page)
    press(page, "Submit the selected exhibits")
    expect(page.get_by_text("Submission: 20 of 20 done")).to_be_visible()
    expect(page.locator("#summary .pill.in_review")).to_have_count(20)
    assert 0 < len(clicks) <= 20

    page, clicks = at_home("reviewer")
    page.get_by_role("link", name="Batch of 20").click()
    expect(page.get_by_role("row", name="Store 07")).to_contain_text("power at flange: 8 W (most: 3 W)")
    page.get_by_label("Select all").check()
    found += faults(page)
    press(page, "Approve the selected")
    expect(page.get_by_text("Approval: 20 of 20 done")).to_be_visible(timeout=180_000)
    assert 0 < len(clicks) <= 8
    assert site.python("from reports.models import IssuedFile; print(IssuedFile.objects.count())") == "20"
    assert found == []


def test_a_pasted_column_reaches_each_station_and_one_undo_takes_it_back(site, at_home):
    page, _ = at_home("consultant")
    page.goto(f"{site.url}/antennas/")
    paste(page, [[f"Pier {number}", "A1", 1.2, 14250, 43.2, 3] for number in range(3)])
    press(page, "Import")
    page.get_by_label("Select Pier 1, A1").uncheck()
    page.get_by_label("Power at flange (W), Pier 0, A1").click()
    paste(page, [["6"], ["=2*6"], ["ten"]])
    # At the feed-less surface, 4P/A is 4 × 6 W / 1.131 m².
    expect(page.get_by_role("row", name="Pier 0")).to_contain_text("2.122 mW/cm², 212%")
    expect(page.get_by_role("row", name="Pier 1")).to_contain_text("4.244 mW/cm², 424%")
    expect(page.get_by_text("2 selected")).to_be_visible()
    expect(page.get_by_label("Select Pier 1, A1")).not_to_be_checked()
    press(page, "Submit")
    expect(page.get_by_text("Fix the marked cells first")).to_be_visible()
    press(page, "Undo")
    press(page, "Undo")
    expect(page.get_by_label("Power at flange (W), Pier 1, A1")).to_have_value("3")
    press(page, "Redo")
    expect(page.get_by_label("Power at flange (W), Pier 0, A1")).to_have_value("6")
