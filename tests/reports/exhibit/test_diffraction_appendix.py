"""The appendix prints only when it is chosen, and is never read back as the study."""

import pytest

from reports.exhibit.blocks import Figure, flattened
from reports.exhibit.document import exhibits_of, html_by_part
from reports.exhibit.options import StudyOptions
from reports.exhibit.pdf import WHOLE_SET, render_pdfs
from reports.exhibit.snapshot import Contents
from reports.exhibit.word.writer import docx_of
from reports.service.exhibit_size import is_large
from stations.audit.from_study import Outcome, check_antenna
from stations.documents.reading.study import read_study
from tests.antennas import BARELY_WITHIN, YAGI, antenna
from tests.helpers import HOSTILE, pdf_pages, snapshot_of, study_of, text_of

HEADING = "Appendix: diffraction cross-check"


def snapshot_with(*antennas, **options):
    study = study_of(*(antennas or [antenna(BARELY_WITHIN)]))
    return snapshot_of(study, contents=Contents(StudyOptions(**options)))


def html_of(snapshot):
    return html_by_part(snapshot, None)["study"]


@pytest.mark.parametrize("layout", ["full", "short"])
def test_it_follows_a_study_that_is_otherwise_the_same(layout):
    [plain], [chosen] = (exhibits_of(snapshot_with(layout=layout, diffraction=each), None) for each in (False, True))
    assert "iffraction" not in html_of(snapshot_with(layout=layout))
    assert chosen.blocks[: len(plain.blocks)] == plain.blocks
    appendix = text_of(html_of(snapshot_with(layout=layout, diffraction=True))).partition(HEADING)[2]
    for words in (
        "over the general population limit out to 21.3 m (69.6 ft)",
        "Diffraction, 10 dB taper 1.03 mW/cm² 18.1 m (59.2 ft) Not over",
        "mean along a body's length",
        "not an upper bound",
    ):
        assert words in appendix
    assert "public" not in appendix.lower()


def test_like_antennas_print_once_and_one_that_is_not_checked_says_why():
    alike = [antenna(BARELY_WITHIN, antenna=name, make=name) for name in ("A1", HOSTILE)]
    small = antenna(BARELY_WITHIN, antenna="L", frequency_mhz=1000)
    snapshot = snapshot_with(*alike, small, antenna(YAGI, antenna="UHF"), layout="short", diffraction=True)
    [exhibit] = exhibits_of(snapshot, None)
    assert sum(isinstance(each, Figure) for each in flattened(exhibit.blocks)) == 2
    appendix = html_of(snapshot).partition(HEADING)[2]
    assert "<script>" not in appendix
    assert "Antenna L At 1,000 MHz the aperture is 4.00 wavelengths across" in text_of(appendix)
    assert "Antenna UHF A Yagi, helix or omni has no aperture" in text_of(appendix)


def test_it_counts_toward_an_exhibit_that_is_too_long_to_wait_for():
    dishes = [antenna(BARELY_WITHIN, antenna=f"A{watts}", power_w=watts) for watts in range(1, 7)]
    assert [is_large(snapshot_with(*dishes, diffraction=each)) for each in (False, True)] == [False, True]


def pdf_of(snapshot):
    return render_pdfs(html_by_part(snapshot, None))[WHOLE_SET]


def word_file_of(snapshot):
    return docx_of(exhibits_of(snapshot, None, editable=True))


def printed_figures(study):
    frequencies = [frequency for each in study.antennas for frequency in each.frequencies]
    return [{name: (figure.text, figure.doubt) for name, figure in each.printed.items()} for each in frequencies]


def test_the_pdf_has_it_in_vector_and_audits_as_the_study_alone():
    pdf = pdf_of(snapshot_with(layout="short", diffraction=True, notes=HEADING))
    assert "21.3 m by diffraction" in " ".join(pdf_pages(pdf))
    assert b"/Image" not in pdf
    study = read_study(pdf)
    [found] = study.antennas
    assert (check_antenna(found, "").outcome, found.notes, study.notes) == (Outcome.AGREES, [], [])
    assert printed_figures(study)[0]["near_field"] == ("0.9196", "")


def test_a_word_copy_reads_the_same_with_it_and_without(quick_drawings):
    plain, chosen = (read_study(word_file_of(snapshot_with(diffraction=each))) for each in (False, True))
    assert printed_figures(plain)[0]
    assert (chosen.antennas, chosen.notes) == (plain.antennas, plain.notes)


def test_text_whose_tables_have_lost_their_columns_reads_the_same_too():
    def read(is_chosen):
        html = html_of(snapshot_with(diffraction=is_chosen))
        for tag in ("</p>", "</tr>", "</h2>", "</h3>", "</figure>"):
            html = html.replace(tag, "\f")
        return read_study("\n".join(filter(None, map(text_of, html.split("\f")))).encode())

    plain, chosen = read(False), read(True)
    assert printed_figures(plain)[0]
    assert (chosen.antennas, chosen.notes) == (plain.antennas, plain.notes)
