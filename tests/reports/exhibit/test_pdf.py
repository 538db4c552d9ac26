import io
import multiprocessing
import re
from datetime import date

import pytest
from pypdf import PdfReader

from reports.exhibit.document import html_by_part
from reports.exhibit.faa import FaaFacts
from reports.exhibit.options import StudyOptions, TextExhibit
from reports.exhibit.pdf import RenderError, render_pdfs
from reports.exhibit.purposes import Purpose
from reports.exhibit.snapshot import ApprovalRecord, Contents, Signature
from reports.service import rendering
from tests.antennas import MARITIME, VSAT, antenna
from tests.helpers import HOSTILE, pdf_pages, snapshot_of, study_of
from tests.printed import structure_of

SIGNED = Signature("Zoë Øyen-Nguyễn", "Engineer", date(2026, 3, 4))


@pytest.fixture(scope="module")
def files():
    contents = Contents(
        StudyOptions(cover=True, notes=HOSTILE),
        faa=FaaFacts(included=True),
        texts={"text-1": TextExhibit("Exhibit D", "Item 37", "Łódź ≤ √2")},
    )
    snapshot = snapshot_of(study_of(antenna(MARITIME), protected=True), contents=contents, preparer=SIGNED)
    return render_pdfs(html_by_part(snapshot, None), each_part=True)


def test_each_exhibit_counts_its_own_pages_and_is_marked_draft(files):
    alone = [pdf_pages(files[key]) for key in ("study", "faa", "text-1")]
    assert pdf_pages(files["all"]) == [page for pages in alone for page in pages]
    for pages in alone:
        for number, page in enumerate(pages, 1):
            assert f"Page {number} of {len(pages)}" in page
            assert "DRAFT" in page


def test_text_and_equations_are_searchable(files):
    text = " ".join(pdf_pages(files["all"]))
    for words in (HOSTILE, "Zoë Øyen-Nguyễn", "Łódź ≤ √2", "η", "λ", "π", "θ", "mW/cm²"):
        assert words in text


@pytest.mark.parametrize("key", ["all", "faa"])
def test_it_is_pdfa_on_letter_with_bookmarks_and_its_own_fonts(files, key):
    reader = PdfReader(io.BytesIO(files[key]))
    assert (reader.xmp_metadata.pdfaid_part, reader.xmp_metadata.pdfaid_conformance) == ("2", "A")
    assert "Exhibit C: FAA Statement" in [each.title for each in reader.outline if not isinstance(each, list)]
    for page in reader.pages:
        assert list(page.mediabox) == [0, 0, 612, 792]
        for font in page["/Resources"]["/Font"].values():
            descriptor = font["/DescendantFonts"][0]["/FontDescriptor"]
            assert "Lato" in descriptor["/FontName"]
            assert "/FontFile2" in descriptor


def test_a_screen_reader_finds_headings_tables_figures_and_equations_and_no_margins(files):
    document = structure_of(files["all"])
    assert PdfReader(io.BytesIO(files["all"])).root_object["/Lang"] == "en"
    assert [each.role for each in document.children] == ["Art"] * 3
    assert [each.text for each in document.find("H1")] == ["Radiation Hazard Study", "FAA Statement", "Item 37"]
    assert "1 Findings" in [each.text for each in document.find("H2")]
    assert "Applicant Example Pipeline" in [each.text for each in document.find("LI")]
    assert {each.attributes["/Scope"] for each in document.find("TH")} == {"/Row", "/Column"}
    for role in ("Figure", "Formula"):
        assert document.find(role)
        assert all(len(each.alt) > 8 for each in document.find(role))
    assert any(" over " in each.alt for each in document.find("Formula"))
    # The stamp beside the label is read, and the watermark and running heads are not.
    assert document.children[-1].text.count("DRAFT") == 1
    assert "Page 1 of" not in document.text


@pytest.mark.parametrize("inputs", [antenna(MARITIME, min_elevation_deg=20, centerline_height_m=2), antenna(MARITIME)])
def test_the_short_form_fits_two_pages_and_an_approval_lifts_the_mark(inputs):
    study = study_of(inputs, protected=True)
    snapshot = snapshot_of(study, contents=Contents(StudyOptions(layout="short"), purpose=Purpose.STA), preparer=SIGNED)
    pages = pdf_pages(render_pdfs(html_by_part(snapshot, ApprovalRecord(SIGNED)))["all"])
    assert len(pages) <= 2
    assert "DRAFT" not in " ".join(pages)


def test_each_antenna_s_plot_is_on_the_page_of_its_heading():
    study = study_of(*(antenna(VSAT, antenna=name, power_w=power_w) for power_w, name in enumerate("XYZ", 1)))
    pages = pdf_pages(render_pdfs(html_by_part(snapshot_of(study), None))["all"])
    for name in "XYZ":
        assert (
            sum(bool(re.search(rf"Antenna {name} Figure \d+\. Antenna {name}: density", each)) for each in pages) == 1
        )


def test_the_renderer_reads_no_file_and_recovers_from_a_crash(tmp_path):
    (tmp_path / "private.css").write_text("p::after { content: 'private' }")
    with pytest.raises(RenderError):
        rendering.render({"study": f'<link rel="stylesheet" href="{(tmp_path / "private.css").as_uri()}"><p>x'})
    documents = html_by_part(snapshot_of(study_of(antenna(VSAT))), None)
    assert rendering.render(documents)["all"].startswith(b"%PDF")
    for process in multiprocessing.active_children():
        process.kill()
        process.join()
    assert "1.061" in pdf_pages(rendering.render(documents)["all"])[0]
