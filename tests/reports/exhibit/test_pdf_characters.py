from dataclasses import replace
from datetime import date

import pytest

from radhaz_site import sheet_commands
from radhaz_site.accounts.models import User
from radhaz_site.core.refusals import RefusedError
from reports.exhibit.document import html_by_part
from reports.exhibit.memo import memo_html
from reports.exhibit.options import StudyOptions, TextExhibit
from reports.exhibit.pdf import UnprintableError, render_pdfs
from reports.exhibit.readiness import blockers
from reports.exhibit.signs import signs_html
from reports.exhibit.snapshot import ApprovalRecord, Contents, FirmDetails, Signature
from reports.service.drafts import set_contents
from stations.presentation.drawings.canvas import Canvas
from stations.service.editor import editing
from tests.antennas import VSAT, antenna
from tests.audits import of_filing
from tests.helpers import fresh, pdf_pages, snapshot_of, study_of, submit, text_of

DAY = date(2026, 3, 4)


def printed(html):
    return pdf_pages(render_pdfs({"study": html})["all"])[0]


def refusal(documents):
    with pytest.raises(UnprintableError) as raised:
        render_pdfs(documents)
    return str(raised.value)


def test_other_scripts_and_symbols_print_and_invisible_characters_do_no_harm():
    text = printed("<p>q\u0303\u00a0quay Київ 東京 서울 ✓\ufe0f 20 ℃ a\u200db\u202ec\ufeff x\u2028y K\u2060u\u200b.")
    for words in ("quay Київ 東京 서울 ✓ 20 ℃ abc x y", "Ku."):
        assert words in text


@pytest.mark.parametrize(
    ("character", "named"),
    [
        ("😀", "“😀” (U+1F600, grinning face)"),
        ("א", "(U+05D0, hebrew letter alef)"),
        ("\u0651", "“◌\u0651” (U+0651, arabic shadda)"),
        ("\uf0b7", "private-use character U+F0B7"),
        ("\uf8ff", "private-use character U+F8FF"),
        ("\x07", "control character U+0007"),
        ("\U0003fffd", "character U+3FFFD"),
    ],
)
def test_a_character_without_a_glyph_is_named_with_its_field(character, named):
    snapshot = snapshot_of(study_of(antenna(VSAT), protected=True, address=f"--> 1 Main {character} Street"))
    [blocker] = blockers(snapshot)
    assert (blocker.place, blocker.detail) == ("details", "address")
    assert blocker.message.startswith("Station, address, in “--> 1 Main ")
    assert named in blocker.message
    assert refusal(html_by_part(snapshot, None)) == f"The PDF was not made. {blocker.message}"


def test_drawings_and_running_heads_are_searched_too():
    canvas = Canvas(100, 100, "A drawing")
    canvas.text(5, 20, "Roof 🏠")
    assert "In “Roof 🏠”" in refusal({"study": canvas.svg()})
    marked = snapshot_of(study_of(antenna(VSAT)), contents=Contents(StudyOptions(marking="Secret 🔒")))
    assert "Study, marking" in refusal(html_by_part(marked, None))


def test_text_that_never_prints_does_not_block():
    study = study_of(antenna(VSAT), protected=True, contact="Call 📞")
    contents = Contents(StudyOptions(layout="short", scope="Only on a cover 📞"))
    snapshot = snapshot_of(study, contents=contents, firm=FirmDetails(measure_wording={"radome": "Unused 📞"}))
    assert list(blockers(snapshot)) == []
    assert "Radiation Hazard Study" in printed(html_by_part(snapshot, None)["study"])
    with_notes = replace(snapshot, contents=Contents(replace(contents.options, notes="Ring 📞")))
    assert [each.detail for each in blockers(with_notes)] == ["notes"]


def test_signs_memos_and_approvals_name_their_fields():
    study = study_of(antenna(VSAT), protected=True, contact="Call 📞")
    assert "Station, site contact, in “Call 📞”" in refusal({"signs": signs_html(study)})
    memo = memo_html(study.details, study.antennas[0], of_filing("vsat-1.2m"), "דנה", DAY)
    assert "Your name, in “דנה”" in refusal({"memo": memo})
    signed = snapshot_of(study, preparer=Signature("Ann Lee", "", DAY))
    assert "Approver's name" in refusal(html_by_part(signed, ApprovalRecord(Signature("דנה", "", DAY))))


def test_a_submission_is_blocked_with_a_link_and_by_the_preparer_s_own_name(station, consultant):
    User.objects.filter(pk=consultant.pk).update(full_name="דנה")
    with pytest.raises(RefusedError, match=r"cannot be submitted yet\. Preparer's name"):
        submit(station, fresh(consultant))
    with editing(station.pk, consultant) as editor:
        set_contents(editor, Contents(texts={"text-1": TextExhibit("Exhibit D", "Item 37", "Yes 👍")}))
    page = consultant.client.get(f"/stations/{station.pk}/exhibit/")
    assert "Exhibit D, text, in “Yes 👍”" in text_of(page)
    assert f"/stations/{station.pk}/exhibit/edit/text-1/#id_text" in page.content.decode()


def test_the_command_names_the_character_and_writes_nothing(tmp_path, capsys):
    sheet, output = tmp_path / "in.csv", tmp_path / "out.pdf"
    sheet.write_text("antenna,diameter_m,frequency_mhz,gain_dbi,power_w\nDish 📡,1.2,14250,43.2,3\n", encoding="utf-8")
    assert sheet_commands.run(["exhibit", str(sheet), "-o", str(output)]) == 2
    assert "antenna id, in “Dish 📡”: a PDF cannot print “📡” (U+1F4E1" in capsys.readouterr().err
    assert not output.exists()
