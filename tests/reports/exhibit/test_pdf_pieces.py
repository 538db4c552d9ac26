import gc
import io
import re

import pytest
from pypdf import PdfReader
from pypdfium2 import PdfDocument
from weasyprint.formatting_structure.boxes import PageBox

from reports.exhibit import blocks as b
from reports.exhibit.html import html_of
from reports.exhibit.pdf import pieces, render_pdfs
from tests.helpers import pdf_pages
from tests.printed import structure_of

ROWS = (3, 60, 8, 25, 2)
SENTENCE = "The fence keeps the public well away from the antenna. " * 4


def section(number, row_count):
    rows = [b.row(f"Row {number}.{each}", "Meets") for each in range(row_count)]
    table = b.Table([b.Column(50), b.Column(50)], b.header("Region", "Verdict"), rows, stays_whole=row_count == 25)
    return [b.Section(f"Antenna {number}", number), b.paragraph(SENTENCE), table]


def exhibit(key, row_counts):
    blocks = [block for number, count in enumerate(row_counts, 1) for block in section(number, count)]
    margins = b.Margins(f"Head of {key}", "Revision 1", "Foot", "")
    return html_of([b.Exhibit(key, "Exhibit A", key, "Title", "Firm", [], margins, blocks, is_draft=True)])


HTML = {"study": exhibit("study", ROWS), "faa": exhibit("faa", [1])}


@pytest.fixture(scope="module")
def uncut():
    return render_pdfs(HTML)["all"]


@pytest.fixture(scope="module")
def joined():
    """The files, and at each report of progress the number of laid-out pages that were still in memory."""
    reports = []

    def progress(done, total):
        reports.append((done, total, sum(type(each) is PageBox for each in gc.get_objects())))

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(pieces, "MAX_UNCUT_WEIGHT", 0)
        patch.setattr(pieces, "PIECE_WEIGHT", 1)
        return render_pdfs(HTML, each_part=True, progress=progress), reports


def pictures(content):
    return [page.render(scale=0.7, grayscale=True).to_pil().tobytes() for page in PdfDocument(content)]


def bookmarks(content):
    return [(each.get_title(), each.level, each.get_dest().get_index()) for each in PdfDocument(content).get_toc()]


def test_pieces_give_the_same_pages_and_bookmarks_as_one_layout(uncut, joined):
    files, _ = joined
    assert pictures(files["all"]) == pictures(uncut) == pictures(files["study"]) + pictures(files["faa"])
    assert bookmarks(files["all"]) == bookmarks(uncut)
    assert len(bookmarks(uncut)) == 1 + len(ROWS) + 2
    pages = pdf_pages(files["study"])
    assert len(pages) > 2
    for number, page in enumerate(pages, 1):
        assert re.findall(r"Page \d+ of \d+|Head of \w+", page) == ["Head of study", f"Page {number} of {len(pages)}"]


def test_each_piece_is_reported_and_freed_before_the_next(joined):
    _, reports = joined
    assert [report[:2] for report in reports] == [(done, 6) for done in range(1, 7)]
    assert [in_memory for *_, in_memory in reports[: len(ROWS)]] == [0] * len(ROWS)


def test_the_tags_run_on_across_pieces_and_pages_and_each_font_is_held_once(uncut, joined):
    content = joined[0]["all"]
    study, _ = structure_of(content).children
    assert structure_of(content) == structure_of(uncut)
    assert [len(table.find("TR")) for table in study.find("Table")] == [1 + count for count in ROWS]
    assert [each.text for each in study.find("P")].count(SENTENCE.strip()) == len(ROWS)
    pages = PdfReader(io.BytesIO(content)).pages
    assert len({font.idnum for page in pages for font in page["/Resources"]["/Font"].values()}) == 2


def test_only_a_long_document_is_cut_and_nothing_is_lost():
    assert len(pieces.cut(exhibit("study", [45] * 10)).pieces) == 1
    long = exhibit("study", [45] * 30)
    document = pieces.cut(long)
    assert 3 <= len(document.pieces) <= 6
    assert document.around("".join(document.pieces)) == long.replace("<!--piece-->", "")


def test_what_the_progress_raises_stops_the_work():
    def stop(done, total):
        raise InterruptedError(done)

    with pytest.raises(InterruptedError, match="1"):
        render_pdfs({"faa": HTML["faa"], "again": HTML["faa"]}, progress=stop)
