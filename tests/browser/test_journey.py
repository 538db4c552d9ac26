import re

from playwright.sync_api import expect

from tests.helpers import pdf_pages
from tests.installation import PASSWORD, Installation


def press(page, name):
    page.get_by_role("button", name=name, exact=True).or_(page.get_by_role("link", name=name, exact=True)).first.click()


def invite(administrator, page, username, full_name, role):
    press(administrator, "Accounts")
    press(administrator, "New account")
    administrator.get_by_label("Username").fill(username)
    administrator.get_by_label("Full name").fill(full_name)
    administrator.get_by_label(f"{role}:").check()
    press(administrator, "Save")
    page.goto(administrator.locator("#link").inner_text())
    for name in ("new_password1", "new_password2"):
        page.locator(f"[name={name}]").fill(PASSWORD)
    press(page, "Save")
    page.get_by_label("Username").fill(username)
    page.get_by_label("Password").fill(PASSWORD)
    press(page, "Sign in")
    expect(page.get_by_role("heading", name="Your work")).to_be_visible()
    return page


def downloaded(page, name):
    with page.expect_download() as download:
        page.get_by_role("link", name=name).first.click()
    return download.value.suggested_filename, download.value.path().read_bytes()


def test_from_an_empty_installation_to_an_approved_pdf(tmp_path, new_page):
    with Installation(tmp_path) as site:
        site.serve()
        setup_link = re.search(r"http\S+/setup/\S+", site.log.read_text())[0]
        consultant = new_page()
        consultant.goto(setup_link)
        consultant.get_by_label("Username").fill("ines")
        consultant.get_by_label("Full name").fill("Inés Example")
        for name in ("password1", "password2"):
            consultant.locator(f"[name={name}]").fill(PASSWORD)
        press(consultant, "Create the account")
        expect(consultant.get_by_role("link", name="Example VSAT network")).to_be_visible()
        assert new_page().goto(setup_link).status == 404
        reviewer = invite(consultant, new_page(), "rui", "Rui Example", "Reviewer")
        staff = invite(consultant, new_page(), "sam", "Sam Example", "Staff")

        press(consultant, "RadHaz")
        press(consultant, "New station")
        consultant.get_by_label("Station name").fill("Cañon City")
        for name, typed in {"diameter_m": "1.2", "frequency_mhz": "14.25", "gain_dbi": "43.2", "power_w": "3"}.items():
            consultant.locator(f"[name={name}]").fill(typed)
        press(consultant, "Save and show results")
        expect(consultant.locator(".invalid-feedback")).to_contain_text("Is 14.25 GHz meant?")
        consultant.locator("[name=frequency_mhz]").fill("14.25 GHz")
        expect(consultant.get_by_text("14.25 GHz = 14,250 MHz")).to_be_visible()
        expect(consultant.locator("#preview")).to_contain_text("The antenna surface exceeds the public limit only")
        press(consultant, "Save and show results")
        expect(consultant.locator("#verdict")).to_contain_text("2 over-limit regions need protection")
        expect(consultant.locator("#summary")).to_contain_text("1.061")

        press(consultant, "Choose measures")
        press(consultant, "Select the suggested measures")
        press(consultant, "Save and confirm")
        press(consultant, "Go to the exhibit")
        press(consultant, "The station has no applicant.")
        consultant.get_by_label("Applicant").fill("Example Pipeline")
        press(consultant, "Save")
        press(consultant, "Exhibit")
        consultant.get_by_label("I prepared this exhibit").check()
        press(consultant, "Submit revision 1")
        expect(consultant.get_by_text("another reviewer must approve it")).to_be_visible()

        staff.reload()
        expect(staff.get_by_text("No exhibit is approved yet")).to_be_visible()
        reviewer.reload()
        press(reviewer, "Cañon City, revision 1")
        expect(reviewer.frame_locator("iframe").get_by_role("row", name="1.061 106% Exceeds")).to_be_visible()
        press(reviewer, "Approve")
        expect(reviewer.get_by_role("heading", name="Approved by Rui Example")).to_be_visible()

        press(staff, "Library")
        name, content = downloaded(staff, "PDF of Cañon City")
        assert downloaded(reviewer, "Download the approved PDF") == (name, content)
        assert "Traceback" not in site.log.read_text()

    assert name == "Example-Pipeline_Canon-City_Exhibit-A-Radiation-Hazard-Study_Rev-1.pdf"
    pages = pdf_pages(content)
    for expected in ("Cañon City", "1.061", "106% Exceeds", "the station complies with the limits"):
        assert expected in pages[0]
    assert "Inés Example" in pages[-1]
    assert "Rui Example" in pages[-1]
    assert "DRAFT" not in " ".join(pages)
