"""Too much is stopped by the form, and what is sent anyway gets RadHaz's own answer."""

import socket
from urllib.parse import urlsplit

from playwright.sync_api import expect

from tests.helpers import text_of
from tests.visitor import Visitor

MB = 1024 * 1024
MAKE_FILES = """(sizes) => {
    const transfer = new DataTransfer();
    const kilobyte = new Blob([new Uint8Array(1024)]);
    const megabyte = new Blob(Array(1024).fill(kilobyte));
    sizes.forEach((mb, n) => transfer.items.add(new File(Array(mb).fill(megabyte), `example-${n}.pdf`)));
    return transfer;
}"""


def choose(field, *sizes_mb):
    transfer = field.page.evaluate_handle(MAKE_FILES, list(sizes_mb))
    field.evaluate("(field, transfer) => { field.files = transfer.files; }", transfer)


def posts_of(page):
    sent = []
    page.on("request", lambda request: request.method == "POST" and sent.append(request.url))
    return sent


def test_each_form_states_its_own_limit_and_sends_nothing(signed_in, site):
    for username, path, limit_mb in (
        ("consultant", "/stations/import/", 10),
        ("consultant", "/stations/1/site/kml/import/", 50),
        ("consultant", "/stations/1/site/image/", 50),
        ("consultant", "/audit/", 50),
        ("consultant", "/verify/", 50),
        ("administrator", "/firm/", 2),
    ):
        page = signed_in(username)
        sent = posts_of(page)
        page.goto(site.url + path)
        field = page.locator("[type=file]").first
        choose(field, limit_mb + 1)
        field.evaluate("field => field.form.requestSubmit()")
        expect(page.locator(".upload-problem")).to_contain_text(f"“example-0.pdf” is {limit_mb + 1} MB.")
        expect(page.locator(".upload-problem")).to_contain_text(f" {limit_mb} MB")
        assert sent == []


def test_dropped_files_are_counted_together_and_what_was_typed_stays(signed_in, site):
    page = signed_in("consultant")
    sent = posts_of(page)
    page.goto(f"{site.url}/audit/")
    page.get_by_label("Or paste the study's text").fill("Diameter: 1.2 m")
    for sizes_mb, words in (([33, 33], "in all, and RadHaz takes at most 64 MB"), ([0] * 601, "at most 600 at once")):
        page.dispatch_event("body", "drop", {"dataTransfer": page.evaluate_handle(MAKE_FILES, sizes_mb)})
        expect(page.locator(".upload-problem")).to_contain_text(words)
    assert sent == []
    page.get_by_role("button", name="Clear the choice").click()
    expect(page.locator(".upload-problem")).to_have_count(0)
    page.get_by_role("button", name="Read the study").click()
    expect(page.get_by_label("Diameter").first).to_have_value("1.2 m")


def test_a_script_that_sends_too_much_gets_our_own_answer(site):
    consultant = Visitor(site.url, "consultant")
    page = consultant.upload("x" * 65 * MB)
    assert (page.status, "RadHaz takes at most 64 MB at once" in text_of(page)) == (413, True)
    in_chunks = consultant.get("/stations/1/cells/", (b"x" * MB for _ in range(70)), Accept="application/json")
    assert (in_chunks.status, in_chunks.content[:28]) == (413, b'{"error": "Request too large')


def test_one_that_asks_first_is_not_told_to_go_on(site):
    address = urlsplit(site.url)
    asking = f"POST /verify/ HTTP/1.1\r\nHost: localhost\r\nExpect: 100-continue\r\nContent-Length: {65 * MB}\r\n\r\n"
    with socket.create_connection((address.hostname, address.port), timeout=60) as connection:
        connection.sendall(asking.encode())
        answer = connection.makefile("rb").read()
    assert answer.startswith(b"HTTP/1.1 413")
    assert b"64 MB" in answer
