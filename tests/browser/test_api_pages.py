from playwright.sync_api import expect

from tests.browser.test_accessibility import faults


def test_a_token_is_made_copied_used_and_revoked(site, signed_in):
    page = signed_in("staff")
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.goto(f"{site.url}/profile/")
    page.get_by_role("link", name="Your API tokens").click()
    page.get_by_label("Name").fill("Laptop")
    page.get_by_role("button", name="Make the token").click()
    page.get_by_role("button", name="Copy the token").click()
    page.get_by_text("Copied").wait_for()
    headers = {"Authorization": f"Bearer {page.evaluate('navigator.clipboard.readText()')}"}
    assert page.request.get(f"{site.url}/api/v1/me/", headers=headers).json()["token_name"] == "Laptop"

    page.reload()
    expect(page.get_by_role("status")).to_contain_text("already made")
    assert faults(page) == []
    page.get_by_role("button", name="Revoke Laptop").click()
    expect(page.get_by_role("status")).to_contain_text("is revoked")
    assert page.request.get(f"{site.url}/api/v1/me/", headers=headers).status == 401


def test_the_reference_asks_nothing_of_another_origin_and_fits_a_phone(site, signed_in):
    page, requested = signed_in("staff"), []
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto(f"{site.url}/profile/tokens/")
    page.on("request", lambda request: requested.append(request.url))
    page.get_by_role("link", name="API reference").click()
    page.wait_for_url("**/api/v1/docs/", wait_until="networkidle")
    assert f"{site.url}/static/api/reference.css" in requested
    assert [url for url in requested if not url.startswith(f"{site.url}/")] == []
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
