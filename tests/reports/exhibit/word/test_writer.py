"""The Word file, from exhibits that are built by hand."""

import io
from dataclasses import replace

import docx
import pytest
from PIL import Image, ImageChops

from reports.exhibit.blocks import (
    Cell,
    Column,
    Cover,
    Equation,
    Equations,
    Exhibit,
    Figure,
    Formula,
    Margins,
    Minor,
    Row,
    Section,
    Strong,
    Subsection,
    Table,
    TableStyle,
    Together,
    cell,
    header,
    lead_in,
    note,
    paragraph,
    row,
)
from reports.exhibit.word.pictures import drawing_png
from reports.exhibit.word.writer import docx_of
from stations.presentation.drawings.canvas import Canvas
from stations.presentation.drawings.typeface import text_width
from tests.helpers import HOSTILE
from tests.word_files import WordFile, find, linear

TABLE = Table(
    [Column(50), Column(25, is_numeric=True), Column(25)],
    header("Region", cell("Result", span=2)),
    [
        row("On axis"),
        row("Feed", Cell([[Strong("71.38")], [Minor("14,250 MHz")]], is_shaded=True), "Exceeds"),
        row(Formula("S_{nf}"), "0.7", Cell([]), has_rule_above=True),
        row("Far field", "0.3", "Meets"),
    ],
)


def drawing(label="Near field", height=100):
    canvas = Canvas(680, height, f"A drawing of {label}")
    canvas.text(100, 50, label, size=20)
    return canvas.svg()


def logo_png():
    file = io.BytesIO()
    Image.new("RGB", (900, 200), "navy").save(file, "PNG")
    return file.getvalue()


def exhibit(*blocks, label="Exhibit A", **changes):
    margins = Margins(f"{label} · Cañon City", "Revision 1", "Example Pipeline", "Confidential")
    facts = [("Applicant", "Example Pipeline")]
    return replace(
        Exhibit("study", label, "Study", "A: Study", "Example Firm", facts, margins, blocks, False), **changes
    )


def written(*exhibits):
    return WordFile(docx_of(exhibits))


@pytest.fixture(scope="module")
def content():
    study = exhibit(
        Section("Findings", 1),
        paragraph("It ", Strong("meets"), " the limit."),
        lead_in("These follow."),
        TABLE,
        replace(TABLE, style=TableStyle.DENSE),
        note("A note."),
        Subsection("Near field"),
        Equations([Equation("R = [D² / 4 λ]", "(eq. 12)")]),
        Figure(drawing(), "The beam.", 1),
        Figure(drawing(height=2000), "The site.", 2),
        Table([Column(50), Column(50)], [], [row("One", "Other")], TableStyle.SIGNATURES),
        cover=Cover(logo_png(), "Example Firm", "1 Main St\nDenver", [("Scope", "One dish")]),
        notice="An editable copy.",
        is_draft=True,
    )
    return docx_of([study, exhibit(Section("Answer", 1), Figure(drawing(), "Again.", 1), label="Exhibit B")])


@pytest.fixture(scope="module")
def file(content):
    return WordFile(content)


def test_each_block_has_its_named_style(content):
    styles = {each.text: each.style.name for each in docx.Document(io.BytesIO(content)).paragraphs}
    expected = {
        "Study": "Title",
        "Findings": "Heading 1",
        "Near field": "Heading 2",
        "It meets the limit.": "Body Text",
        "These follow.": "Lead-in",
        "A note.": "Note",
        "Figure 2. The site.": "Caption",
        "An editable copy.": "Notice",
        "Applicant\tExample Pipeline": "Title Block",
    }
    assert {text: styles[text] for text in expected} == expected


def test_every_style_is_defined_and_no_text_is_formatted_directly(file):
    used = "//w:pStyle/@w:val | //w:rStyle/@w:val | //w:tblStyle/@w:val | //w:basedOn/@w:val | //w:next/@w:val"
    names = {name for part in file.parts.values() for name in find(part, used)}
    assert len(names) > 25
    assert names <= set(find(file.parts["word/styles.xml"], "w:style/@w:styleId"))
    assert find(file.body, ".//w:r/w:rPr/*[not(self::w:rStyle)]") == []


def test_sections_and_figures_number_themselves_from_one_in_each_exhibit(file):
    levels = find(file.parts["word/numbering.xml"], "//w:lvl")
    assert [find(each, "w:pStyle/@w:val | w:lvlText/@w:val") for each in levels] == [["Title", ""], ["Heading1", "%2"]]
    assert file.paragraphs("Heading1") == ["Findings", "Answer"]
    codes = [each.strip() for each in find(file.body, ".//w:instrText/text()")]
    assert codes == [r"SEQ Figure \* ARABIC", r"SEQ Figure \* ARABIC", r"SEQ Figure \* ARABIC \r 1"]


def test_each_exhibit_has_its_own_margins_and_page_count(file):
    heads, feet = file.margins("header"), file.margins("footer")
    assert [linear(each) for each in heads] == [f"Exhibit {each} · Cañon City\tRevision 1" for each in "AB"]
    assert [find(each, ".//v:textpath/@string") for each in heads] == [["DRAFT"], []]
    assert find(file.body, ".//w:pgNumType/@w:start") == ["1", "1"]
    for foot, bookmark in zip(feet, find(file.body, ".//w:bookmarkStart/@w:name"), strict=True):
        assert [linear(each) for each in foot] == ["Example Pipeline\tPage 1 of 1", "Confidential"]
        assert find(foot, ".//w:instrText/text()") == [" PAGE ", " SECTIONPAGES ", f" PAGEREF {bookmark} "]


def test_the_cover_has_a_page_of_its_own(file):
    assert "Example Firm\n1 Main St\nDenver" in file.paragraphs("CoverText")
    assert file.paragraphs("CoverFacts") == ["Applicant\tExample Pipeline", "Scope\tOne dish"]
    assert find(file.body, "w:p[w:pPr/w:pageBreakBefore]/w:pPr/w:pStyle/@w:val") == ["ExhibitLabel"]


def test_a_table_repeats_its_header_and_keeps_its_spans_widths_and_shading(content, file):
    table = docx.Document(io.BytesIO(content)).tables[0]
    assert [[each.text for each in line.cells] for line in table.rows[:3]] == [
        ["Region", "Result", "Result"],
        ["On axis", "On axis", "On axis"],
        ["Feed", "71.38\n14,250 MHz", "Exceeds"],
    ]
    assert [column.width.inches for column in table.columns] == [3.4, 1.7, 1.7]
    assert table.cell(2, 1).paragraphs[0].style.name == "Table Text Right"
    rows = find(file.body, "w:tbl[1]/w:tr")
    assert [len(find(each, "w:trPr/w:tblHeader")) for each in rows] == [1, 0, 0, 0, 0]
    assert [len(find(each, ".//w:shd")) for each in rows] == [0, 0, 1, 0, 0]
    assert [len(find(each, ".//w:tcBorders/w:top")) for each in rows] == [0, 0, 0, 3, 0]
    assert find(file.body, ".//w:tr[not(w:trPr/w:cantSplit)] | .//w:tc[not(w:p)]") == []
    assert find(file.body, "w:tbl[following-sibling::*[1][self::w:tbl]]") == []


@pytest.mark.parametrize(
    ("blocks", "kept"),
    [
        ([TABLE, note("End")], [True, True, False, True, False, False]),
        ([replace(TABLE, stays_whole=True), note("End")], [True, True, True, True, False, False]),
        ([Together([TABLE, note("End")])], [True, True, True, True, True, False]),
        ([Together([Together([note("Start")]), TABLE])], [True, True, True, True, True, False]),
    ],
)
def test_what_stays_together_is_kept_with_the_next(blocks, kept):
    lines = find(written(exhibit(*blocks)).body, "w:p[w:pPr/w:pStyle/@w:val='Note'] | w:tbl/w:tr")
    assert [bool(find(each, ".//w:keepNext")) for each in lines] == kept


def test_pictures_are_described_and_fit_the_page(content, file):
    assert find(file.body, ".//wp:docPr/@descr") == ["Logo of Example Firm", *["A drawing of Near field"] * 3]
    assert len(set(find(file.body, ".//wp:docPr/@id"))) == 4
    sizes_in = [(each.width.inches, each.height.inches) for each in docx.Document(io.BytesIO(content)).inline_shapes]
    assert sizes_in[:3] == [pytest.approx(each, abs=0.01) for each in [(2.6, 0.58), (6.8, 1), (2.72, 8)]]


def test_a_drawings_labels_are_in_the_projects_typeface():
    label = "Far field of antenna Łódź, η ≤ 1"
    image = Image.open(io.BytesIO(written(exhibit(Figure(drawing(label), "", 1))).files["word/media/image1.png"]))
    left, _, right, _ = ImageChops.invert(image.convert("L")).getbbox()
    assert image.width == 1496
    # The widths are those of the bold face, which is a little wider.
    assert 0.95 < (right - left) / 2.2 / text_width(label, 20) < 1


def test_a_label_in_japanese_is_not_drawn_as_boxes():
    assert drawing_png(drawing("Gate 東京")) != drawing_png(drawing("Gate 大阪"))


def test_its_properties_are_its_own(content, file):
    properties = docx.Document(io.BytesIO(content)).core_properties
    assert (properties.title, properties.author, properties.language) == ("A: Study", "Example Firm", "en-US")
    assert [name for name, data in file.files.items() if b"python-docx" in data] == []
    assert find(file.parts["word/settings.xml"], "//w:compatSetting[@w:name='compatibilityMode']/@w:val") == ["15"]


def test_users_text_stays_text_and_what_xml_cannot_hold_is_marked():
    typed, shown = f"{HOSTILE}]]>1\x002\x0b3\ud800\uffff", f"{HOSTILE}]]>1\ufffd2 3\ufffd\ufffd"
    file = written(
        exhibit(
            Section(typed, 1),
            Table([Column(100)], [], [Row([cell(typed)])]),
            Figure(drawing(typed), typed, 1),
            label=typed,
            document_title=typed * 20,
            author=typed,
            cover=Cover(logo_png(), typed, "", []),
            margins=Margins(typed, typed, typed, typed),
        )
    )
    assert file.text.count(shown) == 6
    assert find(file.body, ".//wp:docPr/@descr") == [f"Logo of {shown}", f"A drawing of {shown}"]
    assert [linear(file.margins(kind)[0]).count(shown) for kind in ("header", "footer")] == [2, 2]


def test_progress_counts_every_block():
    steps = []
    docx_of([exhibit(Together([note("One"), TABLE])), exhibit(note("Three"))], lambda *step: steps.append(step))
    assert steps == [(1, 3), (2, 3), (3, 3)]
