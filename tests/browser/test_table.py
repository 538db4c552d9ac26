import itertools
import re

import pytest
from playwright.sync_api import expect

from tests.installation import PASSWORD

NUMBERS = itertools.count()
SHEET = "station,antenna,diameter_m,frequency_mhz,gain_dbi,power_w\n{0},R1,1.2,14250,43.2,3\n{0},R2,1.8,14250,46.5,3"


@pytest.fixture
def page(signed_in, site):
    page = signed_in("consultant")
    page.goto(f"{site.url}/stations/import/")
    page.get_by_label("Or paste cells").fill(SHEET.format(f"Table {next(NUMBERS)}"))
    page.get_by_role("button", name="Preview").click()
    page.get_by_role("button", name="Import", exact=True).click()
    page.wait_for_url(re.compile(r"/stations/\d+/$"))
    return page


def cell(page, label, antenna="R1"):
    return page.get_by_label(f"{label}, {antenna}", exact=True)


def power(page, antenna="R1"):
    return cell(page, "Power at flange (W)", antenna)


def expect_status(page, words):
    expect(page.locator("#save-status")).to_contain_text(words)


def type_in(control, text):
    control.fill(text)
    control.press("Enter")


def test_by_keyboard_alone(page):
    keys = page.keyboard
    while not page.evaluate("document.activeElement.dataset.cell?.includes('power_w')"):
        keys.press("Tab")
    keys.type("10 dBW")
    keys.press("Tab")
    expect(power(page, "R2")).to_be_focused()
    expect(page.locator("#summary")).to_contain_text("10 dBW = 10 W")
    expect(page.locator("#summary")).to_contain_text("3.537")
    expect(page.locator("#plots")).to_contain_text("39.38 m")
    keys.type("99")
    keys.press("Escape")
    expect(power(page, "R2")).to_have_value("3")

    keys.press("ArrowLeft")
    keys.press("ArrowUp")
    keys.type("63")
    keys.press("Enter")
    expect(power(page)).to_be_focused()
    expect_status(page, "1 marked cell is not saved")
    keys.press("Shift+Enter")
    keys.press("Escape")
    expect(cell(page, "Gain (dBi)")).to_have_value("43.2")
    keys.press("Control+z")
    expect(power(page)).to_have_value("3")

    while page.evaluate("document.activeElement.dataset.open?.endsWith('working/reflector_surface/')") is not True:
        keys.press("ArrowDown")
    keys.press("Enter")
    expect(page.get_by_role("dialog")).to_contain_text("10.61")
    keys.press("Escape")
    while page.evaluate("document.activeElement.dataset.open?.endsWith('protection/reflector_surface/')") is not True:
        keys.press("ArrowDown")
    keys.press("Enter")
    expect(page.get_by_role("dialog")).to_contain_text("Antenna surface, for the public")
    tab_to_and_press(page, "Open the measures for antenna R1")
    expect(page.get_by_text("How is the public kept away?")).to_be_visible()
    tab_to_and_press(page, "Select the suggested measures")
    tab_to_and_press(page, "Save and confirm")
    expect(page.locator("#summary")).to_contain_text("For the public: signs, fence or locked area")


def tab_to_and_press(page, name):
    for _ in range(150):
        if page.evaluate("document.activeElement.textContent.trim()") == name:
            return page.keyboard.press("Enter")
        page.keyboard.press("Tab")
    raise AssertionError(f"The Tab key never reached {name}.")


def test_a_slow_save_disturbs_nothing_typed_meanwhile(page):
    held = []
    page.route("**/cells/", lambda route: held.append(route), times=1)
    power(page).fill("4")
    page.keyboard.press("Tab")
    page.keyboard.type("1")
    expect(power(page).locator("..")).to_have_class("entry waiting")
    held[0].continue_()
    expect_status(page, "All changes saved")
    page.keyboard.type("2\n")
    expect_status(page, "All changes saved")
    page.reload()
    expect(power(page)).to_have_value("4")
    expect(power(page, "R2")).to_have_value("12")


def paste(page, control, text):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    control.focus()
    page.keyboard.press("Control+v")


def test_a_pasted_block_fills_cells_and_undoes_as_one(page):
    paste(page, cell(page, "Gain (dBi)"), "1\t2\t3\r\n")
    expect_status(page, "Nothing was pasted")
    paste(page, cell(page, "Gain (dBi)"), "43,1\t46,4\r\n5 W\t6\r\n")
    expect_status(page, "All changes saved")
    expect(cell(page, "Gain (dBi)")).to_have_value("43.1")
    expect(power(page, "R2")).to_have_value("6")
    page.get_by_role("button", name="Undo").click()
    expect(cell(page, "Gain (dBi)", "R2")).to_have_value("46.5")
    expect(power(page)).to_have_value("3")


@pytest.mark.parametrize(("choice", "kept"), [("Keep mine", "5"), ("Keep theirs", "4")])
def test_two_browsers_edit_one_cell(page, signed_in, choice, kept):
    other = signed_in("colleague")
    other.goto(page.url)
    type_in(power(page), "4")
    expect_status(page, "All changes saved")
    type_in(power(other), "5")
    expect(other.locator("#summary")).to_contain_text(
        re.compile("Example Consultant changed this to 4 W.*Yours is 5 W")
    )
    other.get_by_role("button", name=choice).click()
    expect_status(other, "All changes saved")
    expect(power(other)).to_have_value(kept)
    page.reload()
    expect(power(page)).to_have_value(kept)


def test_an_edit_outlasts_a_dropped_connection_and_an_expired_sign_in(page):
    page.context.set_offline(True)
    type_in(power(page), "4")
    expect_status(page, "There is no connection. Marked cells are not saved yet")
    page.context.clear_cookies(name="sessionid")
    page.context.set_offline(False)
    with page.expect_popup() as popup:
        page.get_by_role("link", name="Sign in again").click()
    popup.value.get_by_label("Username").fill("consultant")
    type_in(popup.value.get_by_label("Password"), PASSWORD)
    expect_status(page, "All changes saved")
    page.reload()
    expect(power(page)).to_have_value("4")


def test_actions_and_hidden_inputs(page):
    page.get_by_label("Show every input").check()
    cell(page, "Surface formula").select_option("2")
    expect(page.locator("#warnings")).to_contain_text("2P/A is chosen")
    page.get_by_placeholder("Why this is right").fill("As filed")
    page.get_by_role("button", name="Actions for antenna R1").click()
    page.get_by_role("dialog").get_by_role("button", name="Copy", exact=True).click()
    expect(power(page, "R1 (2)")).to_have_value("3")
    expect(page.get_by_placeholder("Why this is right").first).to_have_value("As filed")


def test_a_click_selects_and_undo_takes_the_unsaved_edit_first(page):
    power(page).click()
    page.keyboard.type("5\n")
    power(page, "R2").click()
    page.keyboard.type("abc\n")
    expect_status(page, "1 marked cell is not saved")
    page.keyboard.press("Control+z")
    expect_status(page, "All changes saved")
    expect(power(page)).to_have_value("5")
    expect(power(page, "R2")).to_have_value("3")


def test_a_lost_answer_is_no_conflict_with_oneself(page):
    page.route("**/cells/", lambda route: (route.fetch(), route.abort()), times=1)
    type_in(power(page), "6")
    expect(page.locator("#save-status")).to_have_text(re.compile(r"keeps trying\.$"))
    type_in(power(page), "7")
    expect_status(page, "All changes saved")
    page.reload()
    expect(power(page)).to_have_value("7")


def copied(page):
    page.keyboard.press("Control+c")
    return page.evaluate("navigator.clipboard.readText()")


def expect_powers(page, *texts):
    expect_status(page, re.compile("All changes saved|done"))
    for place, text in enumerate(texts):
        expect(page.locator('[data-row="power_w.0"] input').nth(place)).to_have_value(text)
    expect(page.locator('[data-row="power_w.0"] input')).to_have_count(len(texts))


def test_the_habits_of_a_spreadsheet(page):
    keys = page.keyboard
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    # A range passes over a section's heading.
    cell(page, "Diameter (m)").drag_to(cell(page, "Frequency (MHz)", "R2"))
    assert copied(page) == "1.2\t1.8\n\t\n14250\t14250\n"
    surface = page.locator('.region [data-row="reflector_surface"] button')
    surface.first.focus()
    surface.last.click(modifiers=["Shift"])
    assert copied(page) == "1.061\t0.4716\n"
    expect(page.get_by_role("dialog")).to_be_hidden()

    power(page).click()
    keys.type("=3*2")
    keys.press("Shift+Enter")
    expect(page.locator("#summary")).to_contain_text("3*2 = 6 W")
    power(page).click()
    page.get_by_role("button", name="Fill across").click()
    expect_powers(page, "6", "6")
    keys.press("Control+z")
    expect_powers(page, "6", "3")
    keys.press("Control+y")
    expect_powers(page, "6", "6")

    keys.press("Shift+ArrowRight")
    paste(page, power(page), "4\r\n")
    expect_powers(page, "4", "4")
    keys.press("Delete")
    expect_status(page, "2 marked cells are not saved")
    keys.press("Control+z")
    expect_powers(page, "4", "4")
    keys.type("5")
    keys.press("Enter")
    keys.press("ArrowUp")
    keys.press("Shift+ArrowRight")
    keys.press("Control+r")
    expect_powers(page, "5", "5")

    paste(page, power(page, "R2"), "7\t8")
    expect_status(page, "Nothing was pasted, as new antenna 1 cannot be added")
    expect(power(page, "R2")).to_have_value("5")
    block = "R2\tR3\tR4\n1.8\t2.4\t1.2\n\t\t\n14250\t14250\t14250\n46.5\t49\t43\n7\t8\t9\n"
    paste(page, cell(page, "Antenna ID", "R2"), block)
    expect_powers(page, "5", "7", "8", "9")
    power(page, "R4").focus()
    keys.press("Control+z")
    expect_powers(page, "5", "5")
    keys.press("Control+Shift+z")
    expect_powers(page, "5", "7", "8", "9")
    page.reload()
    page.locator("#plots figure").last.scroll_into_view_if_needed()
    expect(page.locator("#plots svg")).to_have_count(4)


def test_a_colleagues_change_arrives_even_under_the_cell_being_typed_in(page, signed_in):
    other = signed_in("colleague")
    other.goto(page.url)
    type_in(power(other, "R2"), "8")
    expect_status(other, "All changes saved")
    held = []
    page.route("**/cells/", lambda route: held.append(route), times=1)
    power(page).fill("3 W")
    page.keyboard.press("Tab")
    page.keyboard.type("9")
    expect(power(page).locator("..")).to_have_class("entry waiting")
    held[0].continue_()
    expect_powers(page, "3", "9")
    # 4P/A at 8 W, over a dish of 2.545 m².
    expect(page.locator("#summary")).to_contain_text("1.258")
    page.keyboard.press("Enter")
    expect(page.locator("#summary")).to_contain_text("Example Colleague changed this to 8 W")
    page.get_by_role("button", name="Keep theirs").click()
    expect_powers(page, "3", "8")
