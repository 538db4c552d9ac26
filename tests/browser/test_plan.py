"""The plan on the Site tab, by mouse, keyboard and touch."""

import io
import itertools
import re

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.installation import session_key
from tests.plan_page import click_at, drag, hold_and_move, pixel_at, wait_for_map
from tests.visitor import Visitor

NUMBERS = itertools.count()
HEADINGS = "station,antenna,diameter_m,frequency_mhz,efficiency,power_w,min_elevation_deg,azimuth_from_deg"


@pytest.fixture
def site_tab(site):
    """Of a new station with two dishes at one spot."""
    consultant, name = Visitor(site.url, "consultant"), f"Plan {next(NUMBERS)}"
    sheet = "\n".join([HEADINGS, *(f"{name},{each},2.4,14250,0.65,100,10,180" for each in ("H1", "H2"))])
    return site.url + consultant.outcome(consultant.accept(consultant.outcome(consultant.upload(sheet)))).path + "site/"


def opened(page, url):
    page.goto(url)
    wait_for_map(page)
    return page


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def expect_status(page, words):
    expect(page.locator("#plan-status")).to_contain_text(words)


def answer_dialog(page, focused_label, text=""):
    expect(page.get_by_role("dialog").get_by_label(focused_label)).to_be_focused()
    page.keyboard.type(text)
    page.keyboard.press("Enter")
    expect(page.get_by_role("dialog")).to_be_hidden()


def stored(page, name):
    things = page.request.get(f"{page.url}plan/").json()["scene"]["things"]
    return next(each["corners"] for each in things if each["name"] == name)


def near(*corners):
    return [pytest.approx(list(corner), abs=0.3) for corner in corners]


def test_a_site_is_laid_over_an_image_with_the_mouse(signed_in, site, site_tab):
    page, requested = signed_in("consultant"), []
    page.on("request", lambda request: requested.append(request.url))
    opened(page, site_tab)
    Image.new("L", (400, 300), 120).save(png := io.BytesIO(), "PNG")
    press(page, "Image")
    page.get_by_label("Aerial image").set_input_files({"name": "a.png", "mimeType": "", "buffer": png.getvalue()})
    press(page, "Upload")
    expect_status(page, "To scale the image")
    shown = page.locator("#plan-image").bounding_box
    page.wait_for_function("document.querySelector('.image-only')")
    for share in (0.25, 0.75):
        page.mouse.click(shown()["x"] + share * shown()["width"], shown()["y"] + shown()["height"] / 2)
    answer_dialog(page, "Distance between them", "164 ft")
    page.wait_for_function("!document.querySelector('.image-only')")
    assert shown()["width"] == pytest.approx(pixel_at(page, 100, 0)[0] - pixel_at(page, 0, 0)[0], rel=0.01)

    press(page, "Building")
    click_at(page, (10, 0), (30, 0), (30, 20), (10, 20), (10, 0))
    answer_dialog(page, "Roof height", "9")
    expect(page.locator("#plan-findings")).to_contain_text("The walls of “Building 1”")
    drag(page, (30, 10), (36, 10))
    expect_status(page, "Saved. Corner 3")
    assert stored(page, "Building 1") == near((10, 0), (30, 0), (36, 10), (30, 20), (10, 20))

    wait_for_map(page)
    contour = page.locator(".contour.over-public")
    before = contour.get_attribute("d")
    hold_and_move(page, (0, 0), (20, 15))
    expect(contour).not_to_have_attribute("d", before)
    assert stored(page, "H1") == [[0, 0]]
    page.mouse.up()
    expect_status(page, "now stands on the roof of “Building 1”")
    assert stored(page, "H1") + stored(page, "H2") == near((20, 15), (0, 0))
    expect(page.get_by_role("row", name="H1 Edit")).to_contain_text("9 m up")
    press(page, "Undo")
    expect_status(page, "Undone")
    assert stored(page, "H1") == [[0, 0]]
    assert all(url.startswith((site.url, "data:")) for url in requested)


def test_by_keyboard_alone(signed_in, site_tab):
    page = opened(signed_in("consultant"), site_tab)

    def keys(sequence):
        for key in sequence.split():
            page.keyboard.press(key)

    page.get_by_role("application").focus()
    keys("ArrowDown ArrowDown ArrowDown")
    expect(page.locator("#plan-speech")).to_contain_text(re.compile("3 m south.*H1: 575% · H2: 575%"))
    keys("Tab Tab Shift+ArrowLeft Escape ArrowRight ArrowRight ArrowUp")
    expect_status(page, "Saved. Antenna H2 is at 2 m east, 1 m north.")

    page.get_by_role("button", name="Fence", exact=True).focus()
    keys("Enter Enter Shift+ArrowRight Enter ArrowUp Enter Backspace Shift+ArrowUp Enter Enter")
    answer_dialog(page, "Name", "Pen")
    assert stored(page, "Pen") == [[0, 0], [10, 0], [10, 11]]
    expect(page.get_by_role("button", name="Fence Pen", exact=True)).to_be_focused()
    keys("Tab a ArrowDown Tab Tab Delete")
    expect_status(page, "Removed the corner")
    assert stored(page, "Pen") == [[0, 0], [5, -1], [10, 0]]
    keys("Control+z")
    expect_status(page, "Undone")
    assert len(stored(page, "Pen")) == 4


def test_by_touch_on_a_phone(browser, site, site_tab):
    with browser.new_context(viewport={"width": 390, "height": 900}, has_touch=True) as context:
        context.add_cookies([{"name": "sessionid", "value": session_key("consultant"), "url": site.url}])
        page = opened(context.new_page(), site_tab)
        device = context.new_cdp_session(page)

        def swipe(*fingers):
            """Each finger has its first pixel and its last."""
            for kind, pixels in zip(("touchStart", "touchMove"), zip(*fingers, strict=True), strict=True):
                points = [{"x": x, "y": y, "id": finger} for finger, (x, y) in enumerate(pixels)]
                device.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
            device.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

        page.touchscreen.tap(*pixel_at(page, 0, 0))
        page.get_by_label("Move the antennas at this spot together").check()
        swipe((pixel_at(page, 0, 0), pixel_at(page, 8, 6)))
        expect_status(page, "2 antennas are at")
        assert stored(page, "H1") + stored(page, "H2") == near((8, 6), (8, 6))

        west, east = pixel_at(page, -6, -10), pixel_at(page, 6, -10)
        far_west, far_east = pixel_at(page, -12, -10), pixel_at(page, 12, -10)
        swipe((west, far_west), (east, far_east))
        assert pixel_at(page, 6, -10) == pytest.approx(far_east, abs=3)


def test_a_reviewer_reads_the_map_and_moves_nothing(signed_in, site_tab):
    page = opened(signed_in("reviewer"), site_tab)
    drag(page, (0, 0), (5, 5))
    page.mouse.move(*pixel_at(page, 0, -5))
    expect(page.locator("#plan-readout")).to_contain_text("H1: 575% · H2: 575%")
    assert stored(page, "H1") == [[0, 0]]
    page.get_by_label("Map height").fill("high")
    page.keyboard.press("Enter")
    expect(page.locator("#plan-map-status")).to_contain_text("The map is not shown. “high” is not a length.")
    expect(page.locator(".contour.over-public")).to_have_attribute("d", "")
