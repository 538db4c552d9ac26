"""The cross-check on the Results tab follows the edits, and never shows an old sentence."""

from playwright.sync_api import expect

from tests.visitor import Visitor

HEADINGS = "station,applicant,antenna,diameter_m,frequency_mhz,efficiency,power_w"


def test_the_sentence_and_the_band_are_fetched_and_follow_an_edit(site, signed_in):
    # Seven that differ are too many for the page to wait for.
    rows = [f"Cross-checked,Example,A{number},1.2,14250,0.65,{4 - number / 10}" for number in range(7)]
    consultant = Visitor(site.url, "consultant")
    path = consultant.outcome(
        consultant.accept(consultant.outcome(consultant.upload("\n".join([HEADINGS, *rows]))))
    ).path
    page = signed_in("consultant")
    page.goto(site.url + path)
    remarks, plot = page.locator("#cross-check"), page.locator("#plots figure").first
    expect(remarks).to_contain_text("21.3 m")

    held = []
    page.route("**/cross-check/remarks/", lambda route: held.append(route))
    power = page.get_by_label("Power at flange (W), A0")
    with page.expect_request("**/cross-check/remarks/"):
        power.fill("4.4")
        power.press("Enter")
    expect(remarks).to_have_text("The diffraction cross-check is being calculated.")
    held.pop().continue_()
    expect(remarks).to_contain_text("22.9 m")
    page.get_by_role("link", name="See the cross-check").click()
    expect(plot).to_contain_text("22.9 m by diffraction")
    plot.get_by_role("link", name="Diffraction side view").click()
    expect(page.get_by_role("img", name="Side view of the diffraction estimate")).to_be_visible()
