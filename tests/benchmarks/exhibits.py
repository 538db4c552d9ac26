"""A full exhibit against LibreOffice and Chromium on the same content, and how long people wait for drafts."""

import itertools
import statistics
import subprocess
import time
from pathlib import Path

from playwright.sync_api import sync_playwright

from radhaz_site.accounts.models import User
from reports.exhibit.document import html_by_part
from reports.exhibit.pdf import STYLESHEET
from reports.service import rendering
from stations.presentation.drawings.typeface import FAMILY, FONT_FOLDER
from tests import chromium
from tests.antennas import MARITIME, antenna
from tests.benchmarks.measuring import medians_s, report, wait_for_job
from tests.helpers import make_station, protect, snapshot_of, study_of
from tests.installation import Installation
from tests.visitor import BROWSER, Visitor

ON_SCREEN_S = 2
ROUNDS = 7


def different_antennas(count):
    return [antenna(MARITIME, antenna=f"A{n}", power_w=20 + n) for n in range(count)]


def render(snapshot):
    """In one lane, so that the ratios compare layout and not priority."""
    rendering.render(html_by_part(snapshot, None), lane=rendering.SMALL)


def measure_rendering(folder):
    """Returns Chromium's time."""
    one, thirty = (snapshot_of(study_of(*different_antennas(count), protected=True)) for count in (1, 30))
    faces = "".join(
        f'@font-face {{ font-family: "{FAMILY}"; src: url("{(FONT_FOLDER / f"Lato-{name}.ttf").as_uri()}"); {style} }}'
        for name, style in (("Regular", ""), ("Bold", "font-weight: 700"), ("Italic", "font-style: italic"))
    )
    source = folder / "exhibit.html"
    source.write_text(
        html_by_part(one, None)["study"].replace("</head>", f"<style>{faces}{STYLESHEET.read_text()}</style></head>")
    )

    def convert(*options):
        command = ["soffice", f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless", *options]
        subprocess.run(command, cwd=folder, check=True, capture_output=True)

    convert("--infilter=HTML (StarWriter)", "--convert-to", "docx:MS Word 2007 XML", source.name)
    with sync_playwright() as playwright:
        page = chromium.launch(playwright).new_page()
        ours_s, office_s, chromium_s = medians_s(
            lambda: render(one),
            lambda: convert("--convert-to", "pdf", "exhibit.docx"),
            lambda: (page.goto(source.as_uri()), page.pdf(prefer_css_page_size=True)),
            rounds=ROUNDS,
        )
    assert (folder / "exhibit.pdf").stat().st_size
    [thirty_s] = medians_s(lambda: render(thirty), rounds=2)
    report("Exhibit, one antenna / budget", ours_s, 1)
    report("Exhibit / LibreOffice", ours_s, office_s, at_most=1 / 3)
    report("Exhibit / a running Chromium", ours_s, chromium_s)
    report("Exhibit, 30 different antennas / one", thirty_s, ours_s, at_most=10)
    return chromium_s


def store():
    """Runs in the installation's own process, and prints the ids of one small station and two large ones."""
    user = User.objects.get(username="consultant")
    for number, count in enumerate((1, 30, 30)):
        station = make_station(user, *different_antennas(count), name=f"Station {number}")
        protect(station, user)
        print(station.pk)


class Drafts:
    def __init__(self, url):
        self.visitor, self._notes = Visitor(url, "consultant"), itertools.count()

    def change(self, station):
        """Saves a new note, which leads back to the Exhibit tab, and loads that tab's preview."""
        tab = self.visitor.fill(f"/stations/{station}/exhibit/edit/options/", notes=f"Note {next(self._notes)}.")
        assert self.visitor.get(f"{tab.path}preview/").status == 200

    def click_s(self, station):
        start = time.perf_counter()
        assert self.visitor.get(f"/stations/{station}/exhibit/all.pdf", **BROWSER).content.startswith(b"%PDF")
        return time.perf_counter() - start

    def start_job(self, station):
        self.change(station)
        job = self.visitor.get(f"/stations/{station}/exhibit/all.pdf", **BROWSER)
        assert job.path.startswith("/jobs/")
        return job


def measure_clicks(site, station, chromium_s):
    """Every round downloads a draft that was never made before. The first follows the server's start."""
    drafts, times_s = Drafts(site.serve()), []
    for _ in range(ROUNDS + 1):
        drafts.change(station)
        time.sleep(ON_SCREEN_S)
        times_s.append(drafts.click_s(station))
    click_s = statistics.median(times_s[1:])
    report("Click to last byte, after 2 s on screen / a running Chromium", click_s, chromium_s, at_most=0.25)
    report("The same, first after the server starts / a running Chromium", times_s[0], chromium_s, at_most=0.25)
    [kept_s] = medians_s(lambda: drafts.click_s(station), rounds=ROUNDS)
    report("The same, once it is surely made / a running Chromium", kept_s, chromium_s, at_most=0.25)
    site.kill()


def measure_lanes(site, small, large):
    """Nothing is rendered ahead, so that each click makes its PDF."""
    site.environment["RADHAZ_RENDER_AHEAD"] = "off"
    drafts, alone_s, beside_s = Drafts(site.serve()), [], []
    for _ in range(4):
        drafts.change(small)
        alone_s.append(drafts.click_s(small))
        drafts.change(small)
        jobs = [drafts.start_job(each) for each in large]
        time.sleep(0.5)
        assert not any(map(drafts.visitor.is_over, jobs))
        beside_s.append(drafts.click_s(small))
        for job in jobs:
            wait_for_job(drafts.visitor, job)
    medians = (statistics.median(each[1:]) for each in (beside_s, alone_s))
    report("A small PDF while two large ones are made / alone", *medians, at_most=2)


def run(folder):
    chromium_s = measure_rendering(folder)
    with Installation(folder / "site", PYTHONPATH=str(Path(__file__).parents[2])).populate() as site:
        small, *large = site.python("from tests.benchmarks.exhibits import store; store()").split()
        measure_clicks(site, small, chromium_s)
        measure_lanes(site, small, large)
