import pytest
from playwright.sync_api import expect, sync_playwright

from tests import chromium
from tests.installation import Installation, session_key

expect.set_options(timeout=20_000)


@pytest.fixture(scope="package")
def browser():
    """It ends with this folder's tests, as Django refuses queries while Playwright's event loop runs."""
    with sync_playwright() as playwright:
        yield chromium.launch(playwright)


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    with Installation(tmp_path_factory.mktemp("site")) as installation:
        installation.populate().serve()
        yield installation


@pytest.fixture
def new_page(browser):
    """Each page is another person's browser. A script error or a breach of the content policy fails the test."""
    contexts, faults = [], []

    def make():
        contexts.append(browser.new_context(viewport={"width": 1360, "height": 900}))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
        page.on("dialog", lambda dialog: dialog.accept())
        return page

    yield make
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def signed_in(site, new_page):
    def as_user(username):
        page = new_page()
        page.context.add_cookies([{"name": "sessionid", "value": session_key(username), "url": site.url}])
        return page

    return as_user
