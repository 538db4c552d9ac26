"""Follows links to one page of each kind, so that a new page is swept without being listed here."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.installation import Installation, session_key
from tests.long_names import unbroken

LAPTOP, PHONE = {"width": 1366, "height": 768}, {"width": 390, "height": 800}
DOWNLOAD = re.compile(r"\.\w+$|/original/|/output/")
LINKS = "() => [...document.links].filter((link) => link.origin === location.origin).map((link) => link.pathname)"
FAULTS = """() => {
  const faults = document.documentElement.scrollWidth > innerWidth ? ["the page scrolls sideways"] : [];
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const text = walker.currentNode;
    let box = text.parentElement;
    if (!/W{20}/i.test(text.data) || box.closest("svg, select, textarea, .visually-hidden") || !box.checkVisibility()) {
      continue;
    }
    while (getComputedStyle(box).display === "inline") {
      box = box.parentElement;
    }
    const range = document.createRange();
    range.selectNode(text);
    const { right, width } = range.getBoundingClientRect();
    const style = getComputedStyle(box);
    const spills = right > box.getBoundingClientRect().right + 1 || width > innerWidth;
    if (spills && style.textOverflow !== "ellipsis") {
      faults.push(`${text.data.trim().slice(0, 16)} does not wrap in ${box.tagName}.${box.className}`);
    }
  }
  for (const cell of document.querySelectorAll(".table :is(td, th)")) {
    if (cell.scrollWidth > cell.clientWidth + 1) {
      faults.push(`${cell.textContent.trim().slice(0, 16)} runs into the next cell`);
    }
  }
  return [...new Set(faults)];
}"""


@pytest.fixture(scope="module")
def long_site(tmp_path_factory):
    with Installation(tmp_path_factory.mktemp("long"), PYTHONPATH=str(Path(__file__).parents[2])) as site:
        site.paths = site.populate().python("from tests.long_names import populate; populate()").split()
        site.serve()
        yield site


@pytest.fixture
def page(long_site, new_page):
    page = new_page()
    page.context.add_cookies([{"name": "sessionid", "value": session_key("consultant"), "url": long_site.url}])
    return page


def faults_at_both_widths(page):
    page.evaluate("document.querySelectorAll('details').forEach((each) => { each.open = true; })")
    found = []
    # From whichever width the page has, as each change of width takes time.
    for size in sorted((LAPTOP, PHONE), key=lambda size: size != page.viewport_size):
        page.set_viewport_size(size)
        found += [f"{page.url} at {size['width']}: {fault}" for fault in page.evaluate(FAULTS)]
    return found


def kind_of(path):
    return re.sub(r"\d+", "N", path)


def test_long_names_wrap_on_every_page(long_site, page):
    station = long_site.paths[0]
    paths = [*long_site.paths, "/"]
    kinds, found = set(map(kind_of, paths)), []
    for path in paths:
        assert page.goto(long_site.url + path).ok, path
        found += faults_at_both_widths(page)
        for link in page.evaluate(LINKS):
            if kind_of(link) not in kinds and not DOWNLOAD.search(link):
                kinds.add(kind_of(link))
                paths.append(link)
    assert {f"{station}site/", f"{station}history/", "/library/", "/accounts/", "/catalogue/"} <= set(paths)
    page.goto(long_site.url + station)
    for opener in ("actions/", "working/feed/", "protection/feed/"):
        page.locator(f"[data-open$='{opener}']").first.dispatch_event("click")
        page.get_by_role("dialog").wait_for()
        found += faults_at_both_widths(page)
        page.keyboard.press("Escape")
    page.goto(f"{long_site.url}/stations/import/")
    names = ",".join(unbroken(*each) for each in (("Sheet", 160), ("Applicant", 200), ("Dish", 60), ("Cell", 200)))
    labels = f"Station,Applicant,Antenna,{unbroken('Unknown', 200)},Diameter,Frequency,Gain,Power"
    page.get_by_label("Or paste cells").fill(f"{labels}\n{names},1.2,14250,43.2,3")
    page.get_by_role("button", name="Preview").click()
    page.wait_for_url("**/import/*/")
    found += faults_at_both_widths(page)
    assert found == []


def test_the_masthead_is_one_row_on_a_laptop_and_folds_on_a_phone(long_site, page):
    page.set_viewport_size(LAPTOP)
    page.goto(long_site.url + long_site.paths[0])
    page.evaluate("document.querySelectorAll('.count').forEach((count) => { count.firstChild.data = '99+'; })")
    masthead, menu = page.get_by_role("banner"), page.get_by_role("button", name="Menu")
    assert masthead.bounding_box()["height"] <= 56
    assert page.locator(".review-strip").bounding_box()["height"] <= 50
    expect(menu).to_be_hidden()

    page.set_viewport_size(PHONE)
    assert masthead.bounding_box()["height"] <= 56
    assert page.locator(".review-strip").bounding_box()["height"] <= 52
    library = masthead.get_by_role("link", name="Library")
    expect(library).to_be_hidden()
    menu.press("Enter")
    expect(menu).to_have_attribute("aria-expanded", "true")
    library.press("Escape")
    expect(library).to_be_hidden()
    expect(menu).to_be_focused()
    menu.click()
    assert page.evaluate(FAULTS) == []
    page.get_by_label("Find a station").fill("waiting")
    page.keyboard.press("Enter")
    expect(page.locator("main tbody tr")).to_have_count(1)
