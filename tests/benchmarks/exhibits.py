"""A full exhibit from its snapshot, against LibreOffice and Chromium on the same content."""

import subprocess

from playwright.sync_api import sync_playwright

from reports.exhibit.document import html_by_part
from reports.exhibit.pdf import STYLESHEET
from reports.service import rendering
from stations.presentation.drawings.typeface import FAMILY, FONT_FOLDER
from tests import chromium
from tests.antennas import MARITIME, antenna
from tests.benchmarks.measuring import medians_s, report
from tests.helpers import snapshot_of, study_of


def run(folder):
    one, thirty = (
        snapshot_of(
            study_of(*(antenna(MARITIME, antenna=f"A{n}", power_w=20 + n) for n in range(count)), protected=True)
        )
        for count in (1, 30)
    )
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
            lambda: rendering.render(html_by_part(one, None)),
            lambda: convert("--convert-to", "pdf", "exhibit.docx"),
            lambda: (page.goto(source.as_uri()), page.pdf(prefer_css_page_size=True)),
            rounds=7,
        )
    assert (folder / "exhibit.pdf").stat().st_size
    [thirty_s] = medians_s(lambda: rendering.render(html_by_part(thirty, None)), rounds=2)
    report("Exhibit, one antenna / budget", ours_s, 1)
    report("Exhibit / LibreOffice", ours_s, office_s, at_most=1 / 3)
    report("Exhibit / a running Chromium", ours_s, chromium_s)
    report("Exhibit, 30 antennas / one", thirty_s, ours_s, at_most=10)
