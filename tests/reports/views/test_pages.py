import io
import re
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from reports.models import Firm, Revision
from reports.service import workflow
from reports.service.transitions import Move
from tests.antennas import VSAT, antenna
from tests.helpers import (
    HOSTILE,
    approve,
    change_first_antenna,
    fill,
    form_values,
    make_station,
    protect,
    submit,
    text_of,
)

pytestmark = pytest.mark.usefixtures("quick_pdfs")


def test_each_blocker_links_to_where_it_is_fixed(consultant):
    inputs = antenna(VSAT, duty_cycle=0.99, surface_factor=2, min_elevation_deg=20)
    station = make_station(consultant, inputs, applicant="")
    page = consultant.client.get(f"/stations/{station.pk}/exhibit/")
    blockers = page.context["blockers"]
    expected = (
        "no applicant",
        "select signs",
        "select one of these: fence",
        "To protect workers",
        "written basis",
        "centerline height",
        "warning has no reason",
    )
    for words, (message, url) in zip(expected, blockers, strict=True):
        assert words in message
        target = consultant.client.get(url).content.decode()
        assert f'id="{url.partition("#")[2] or "main"}"' in target
    assert "Submit revision" not in text_of(page)


def test_a_certification_is_checked_and_carries_the_signed_in_name(station, consultant):
    protect(station, consultant)
    url = f"/stations/{station.pk}/exhibit/"
    values = {**form_values(consultant.client.get(url)), "note": "Kept text", "preparer": "Someone Else"}
    refused = text_of(consultant.client.post(f"{url}submit/", values))
    assert "Check this box to certify" in refused
    assert "Kept text" in refused
    consultant.client.post(f"{url}submit/", {**values, "certify": "on"})
    assert Revision.objects.get().frozen().preparer.name == "Example Consultant"


def test_the_review_page_shows_old_beside_new_and_the_thread(station, consultant, reviewer):
    approve(submit(station, consultant), reviewer)
    change_first_antenna(station, consultant, power_w=6)
    revision = submit(station, consultant)
    assert "Cañon City, revision 2" in text_of(reviewer.client.get("/review/"))
    fill(reviewer, revision.get_absolute_url(), note="Why double?")
    text = text_of(consultant.client.get(revision.get_absolute_url()))
    assert "Antenna A1, power at flange 3 W 6 W" in text
    assert "Antenna A1, antenna surface 1.061 mW/cm² 2.122 mW/cm²" in text
    assert "Antenna A1, near field, public limit within exceeds" in text
    assert "Why double?" in text


def test_staff_find_and_zip_approved_exhibits_only(consultant, reviewer, staff):
    first, second = (approve(submit(make_station(consultant, name=n), consultant), reviewer) for n in ("Añasco", "Hub"))
    waiting = submit(make_station(consultant, name="Waiting"), consultant)
    assert [each for each, _ in staff.client.get("/library/?q=anas").context["rows"]] == [first]
    assert staff.client.get(f"/library/{waiting.pk}/all.pdf").status_code == 404
    assert staff.client.post("/library/zip/", {"revision": [first.pk, waiting.pk]}).status_code == 302
    archive = zipfile.ZipFile(
        io.BytesIO(staff.client.post("/library/zip/", {"revision": [first.pk, second.pk]}).getvalue())
    )
    assert {name: archive.read(name) for name in archive.namelist()} == {
        (file := each.files.get()).name: bytes(file.content) for each in (first, second)
    }
    workflow.send_back_or_withdraw(first.pk, reviewer, Move.WITHDRAW, "approved", "Wrong site.")
    assert staff.client.get(f"/library/{first.pk}/all.pdf").status_code == 404
    assert reviewer.client.get(f"/library/{first.pk}/all.pdf").status_code == 200


def test_anyone_signed_in_learns_which_revision_a_pdf_is(station, consultant, reviewer, administrator):
    content = bytes(approve(submit(station, consultant), reviewer).files.get().content)
    for upload, answer in ((content, "This is Cañon City, revision 1"), (content + b" ", "not an approved exhibit")):
        assert answer in text_of(administrator.client.post("/verify/", {"pdf": SimpleUploadedFile("a.pdf", upload)}))


def test_an_unchanged_draft_is_not_rendered_twice(station, consultant, quick_pdfs):
    url = f"/stations/{station.pk}/exhibit/all.pdf"
    assert consultant.client.get(url).content == consultant.client.get(url).content
    assert len(quick_pdfs) == 1
    change_first_antenna(station, consultant, power_w=6)
    assert b"2.122" in consultant.client.get(url).content


def test_companions_download_alone_and_as_one(station, consultant, reviewer, staff):
    url = f"/stations/{station.pk}/exhibit/edit"
    fill(consultant, f"{url}/faa/?add", structure_height_m="10 ft", raises_structure="no")
    assert "Give the title" in text_of(fill(consultant, f"{url}/new-text/", label="Exhibit D", text="Words"))
    fill(consultant, f"{url}/new-text/", label="Exhibit D", title="Item 37", text="Words")
    revision = approve(submit(station, consultant), reviewer)
    assert [file.label for file in revision.files.order_by("id")] == [
        "All exhibits",
        "Exhibit A",
        "Exhibit C",
        "Exhibit D",
    ]
    alone = text_of(staff.client.get(f"/library/{revision.pk}/faa.pdf"))
    assert "Notice to the FAA is not required" in alone
    assert "Near field" not in alone


def test_the_firm_keeps_its_wording_and_a_redrawn_logo(station, consultant, administrator):
    jpeg = io.BytesIO()
    Image.new("RGB", (2000, 500), "navy").save(jpeg, "JPEG")
    svg = SimpleUploadedFile("logo.png", b"<svg xmlns='http://www.w3.org/2000/svg'/>")
    assert "not a readable PNG or JPEG" in text_of(fill(administrator, "/firm/", logo=svg))
    assert "A PDF cannot print 🚀" in text_of(fill(administrator, "/firm/", name="RF 🚀 Co"))
    fill(administrator, "/firm/", signs="Our signs are up.", logo=SimpleUploadedFile("logo.jpg", jpeg.getvalue()))
    assert Image.open(io.BytesIO(Firm.current().logo_png)).size == (900, 225)
    protect(station, consultant)
    fill(consultant, f"/stations/{station.pk}/exhibit/edit/options/", cover="on")
    preview = consultant.client.get(f"/stations/{station.pk}/exhibit/preview/")
    assert "Our signs are up." in text_of(preview)
    assert b"data:image/png" in preview.content


def test_users_text_stays_text_through_the_review(person, reviewer):
    consultant = person("consultant")
    consultant.full_name = consultant.title = HOSTILE
    consultant.save()
    inputs = antenna(VSAT, antenna=HOSTILE[:60], make=HOSTILE, gain_source=HOSTILE)
    station = make_station(consultant, inputs, name=HOSTILE, applicant=HOSTILE, address=HOSTILE)
    base = f"/stations/{station.pk}/exhibit/"
    fill(consultant, f"{base}edit/options/", cover="on", notes=HOSTILE, scope=HOSTILE, marking=HOSTILE)
    fill(consultant, f"{base}edit/new-text/", label=HOSTILE[:30], title=HOSTILE, text=HOSTILE)
    revision = approve(submit(station, consultant), reviewer)
    fill(reviewer, revision.get_absolute_url(), note=HOSTILE)
    for url in (
        "/",
        base,
        f"{base}preview/",
        "/library/",
        revision.get_absolute_url(),
        f"/library/{revision.pk}/all.pdf",
    ):
        response = reviewer.client.get(url)
        assert b"<script>x" not in response.content, url
        assert HOSTILE in text_of(response), url
    assert re.fullmatch(r'attachment; filename="[\w-]+\.pdf"', response["Content-Disposition"], re.ASCII)
