import re

from playwright.sync_api import expect

SHEET = (
    "station,diameter_m,frequency_mhz,efficiency,power_w,centerline_height_m,min_elevation_deg\n"
    "Typed fence,2.4,14250,0.65,100,2.2,20"
)


def test_a_measure_is_tested_as_its_distance_is_typed(signed_in, site):
    page = signed_in("consultant")
    page.goto(f"{site.url}/stations/import/")
    page.get_by_label("Or paste cells").fill(SHEET)
    page.get_by_role("button", name="Preview").click()
    page.get_by_role("button", name="Import", exact=True).click()
    page.wait_for_url(re.compile(r"/stations/\d+/$"))
    page.get_by_role("link", name="Choose measures").click()
    page.get_by_role("button", name="Select the suggested measures").click()
    fence = page.locator(".measure", has_text="Fence or locked area")

    # 2.4/sin 20° + (2 − 2.2)/tan 20° = 6.468 m
    page.get_by_label("Nearest the public comes").fill("6")
    expect(fence).to_contain_text(re.compile(r"Does not hold.*6\.468\sm", re.DOTALL))
    page.get_by_label("Nearest the public comes").fill("22 ft")
    expect(fence).to_contain_text("Holds")
    expect(page.locator("#preview")).to_contain_text("These measures hold")
