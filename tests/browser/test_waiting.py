"""A real server with no worker: a large draft, an approval whose server is killed, and a stop during a render."""

import sqlite3
from contextlib import closing, suppress

import psutil
from playwright.sync_api import expect

from tests.helpers import pdf_pages, text_of
from tests.installation import Installation, session_key, wait_until
from tests.visitor import BROWSER, Visitor


def count(site, rows):
    with closing(sqlite3.connect(site.folder / "data" / "radhaz.sqlite3")) as database:
        return database.execute(f"SELECT count(*) FROM {rows}").fetchone()[0]


def have_ended(processes):
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            if process.status() != psutil.STATUS_ZOMBIE:
                return False
    return True


def test_large_exhibits_need_no_worker_and_outlast_the_server(tmp_path, new_page):
    with Installation(tmp_path, "", DJANGO_SETTINGS_MODULE="tests.large_settings").populate() as site:
        consultant = Visitor(site.serve("--no-worker"), "consultant")
        consultant.fill("/stations/3/exhibit/edit/options/", layout="short", notes="The latest note.")

        page = new_page()
        page.context.add_cookies([{"name": "sessionid", "value": session_key("consultant"), "url": site.url}])
        page.goto(f"{site.url}/stations/3/exhibit/")
        with page.expect_download(timeout=90_000) as download:
            page.get_by_role("link", name="Download the draft PDF").click()
        expect(page.get_by_role("status")).to_have_text("The draft PDF is ready.")
        assert "The latest note." in " ".join(pdf_pages(download.value.path().read_bytes()))

        review = consultant.submit(3)
        (site.folder / "data" / "kill-at").write_text('INSERT INTO "reports_issuedfile"')
        renderers = psutil.Process(site.servers[0].pid).children()
        job = Visitor(site.url, "reviewer").fill(review, move="approve")
        site.servers[0].wait(90)
        wait_until(lambda: have_ended(renderers))
        assert count(site, "reports_approval") == 0

        site.environment["RADHAZ_RENDER_AHEAD"] = "on"
        reviewer = Visitor(site.serve("--no-worker"), "reviewer")
        assert "Approved by Example Reviewer" in text_of(reviewer.outcome(job))
        assert (count(site, "reports_approval"), count(site, "reports_issuedfile")) == (1, 1)

        reviewer.get("/stations/1/exhibit/")
        reviewer.get("/stations/2/exhibit/all.pdf", **BROWSER)
        renderers = psutil.Process(site.servers[1].pid).children()
        site.servers[1].terminate()
        assert site.servers[1].wait(30) == 0
        wait_until(lambda: have_ended(renderers))
        assert count(site, "jobs_job WHERE state = 'failed'") == 0
        assert not any("Traceback" in log.read_text() for log in site.folder.glob("*.log"))
