"""NULs, halves of surrogate pairs and numbers that no column holds. The test client raises what a view does."""

import io
import json
import re
import zipfile

import pytest
import xlwt
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.test import Client

from stations.models import Station
from tests import kml_files
from tests.documents import zip_of
from tests.helpers import fill, fresh, text_of
from tests.radhaz_site.test_access import ROUTES, Site
from tests.sheets import accept, preview, send, xlsx

ODD = ("1\0", "9" * 5000, "9" * 19, "²")
HEADINGS = ["Station", "Diameter (m)", "Frequency (MHz)", "Gain (dBi)", "Power (W)", "Remarks"]
ROW = ["Example pier", 1.2, 14250, 43.2, 3, "Painted"]


@pytest.fixture
def site(person, consultant, reviewer, quick_pdfs):
    user = person("everyone", "consultant", "reviewer", "administrator")
    made = Site(user, consultant, reviewer)
    made.client = user.client
    return made


def test_a_path_with_too_large_a_number_is_not_found(site):
    for name, route in ROUTES.items():
        site.pks.setdefault(route.record, 1)
        path = site.url(name).partition("?")[0]
        for number in re.finditer(r"(?<=/)\d+(?=/)", path):
            odd_path = path[: number.start()] + "9" * 19 + path[number.end() :]
            assert site.client.generic("POST" if route.post else "GET", odd_path).status_code == 404, odd_path


def test_odd_values_in_a_query_or_a_form_are_never_a_fault(site):
    keys_by_route = {
        "stations:list": "q page applicant",
        "stations:antennas": "only done q",
        "stations:new": "model",
        "stations:import": "station",
        "stations:export": "station antenna",
        "stations:catalogue": "remove",
        "stations:undo_action": "job",
        "stations:edit": "based_on",
        "reports:library": "q page",
        "reports:library_zip": "revision",
        "reports:new_template": "station",
        "reports:review_batch": "revisions",
        "accounts:edit": "based_on",
    }
    for name, keys in keys_by_route.items():
        path = site.url(name).partition("?")[0]
        for odd in ODD:
            values = dict.fromkeys(keys.split(), odd)
            with transaction.atomic():
                assert site.client.post(path, values, query_params=values).status_code < 500, (name, odd[:20])
                transaction.set_rollback(True)


def test_odd_values_in_json_are_never_a_fault(site):
    cell = f"{site.values['antenna_pk']}.make"
    for odd in (r'"1\u0000"', r'"\ud800"', "9" * 5000, "9" * 19, "1e999"):
        edits = [{"cell": "ODD", "text": "1", "base": ""}, {"cell": cell, "text": "ODD", "base": "ODD"}]
        move = {"kind": "antenna", "id": "ODD", "before": [], "after": [[1, 1]]}
        for name, body in (
            ("stations:cells", {"edits": edits}),
            ("stations:cells", {"new_antennas": [{"antenna": "ODD"}], "undo": "ODD"}),
            ("stations:cells", {"newest_antenna": "ODD"}),
            ("stations:antenna_cells", {"edits": edits}),
            ("stations:antenna_cells", {"antennas": ["ODD"]}),
            ("stations:plan_changes", {"moves": [move]}),
        ):
            text = json.dumps(body).replace('"ODD"', odd)
            assert site.client.post(site.url(name), text, "application/json").status_code < 500, text[:200]


@pytest.mark.parametrize("based_on", ["9" * 5000, "[" * 5000, r'{"station": "\ud800"}'], ids=["long", "deep", "half"])
def test_a_form_whose_hidden_values_are_garbled_keeps_what_was_typed(station, consultant, based_on):
    page = fill(consultant, f"/stations/{station.pk}/details/", based_on=based_on, station="Typed with care")
    assert 'value="Typed with care"' in page.content.decode()
    assert fresh(station).name == "Cañon City"


@pytest.mark.django_db
def test_an_odd_charset_or_cookie_is_no_fault():
    assert (
        Client().generic("GET", "/sign-in/?next=%2B2AA-", CONTENT_TYPE="text/plain; charset=utf-7").status_code == 400
    )
    assert Client().get("/", HTTP_COOKIE=r'sessionid="abcdefgh\000"').status_code == 302


def xls(rows, name):
    book, out = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Sheet")
    sheet.name = name
    for number, row in enumerate(rows):
        for column, value in enumerate(row):
            sheet.write(number, column, value)
    book.add_sheet("Other").write(0, 0, "Nothing here")
    book.save(out)
    return out.getvalue()


def xlsx_with(escape, rows):
    """A workbook spells such characters as escapes, here in place of each @."""
    with zipfile.ZipFile(io.BytesIO(xlsx(rows))) as book:
        return zip_of({name: book.read(name).replace(b"@", escape) for name in book.namelist()})


UNUSED = [[*HEADINGS[:5], "Remarks@"], [*ROW[:5], "Paint@ed"]]


@pytest.mark.parametrize(
    "content",
    [
        xls([[*HEADINGS[:5], "Remarks\0"], [*ROW[:5], "Paint\0ed"]], "Dishes\0"),
        xlsx_with(b"_x0000_", UNUSED),
        xlsx_with(b"_xD800_", UNUSED),
    ],
    ids=["xls", "xlsx", "surrogate"],
)
def test_what_is_not_used_stops_no_import(consultant, content):
    accept(consultant, preview(consultant, content, "dis\0hes.xls"))
    assert Station.objects.get().name == "Example pier"


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (["Example\0pier", *ROW[1:]], "control character"),
        ([*ROW[:4], "3\x000", ""], "Power"),
        ([*ROW[:4], "9" * 5000, ""], "Power"),
    ],
    ids=["name", "number", "digits"],
)
def test_a_value_that_is_used_is_refused_and_never_read_around(consultant, row, cause):
    page = preview(consultant, xls([HEADINGS, row], "Dishes"))
    assert cause in text_of(page)
    assert "Ready to import" not in text_of(page)


def test_a_nul_in_the_answer_to_a_question_is_refused(consultant):
    page = preview(consultant, xls([HEADINGS[:4], ROW[:4]], "Dishes"))
    answer = re.search(r'name="typed-([\d-]+)"', page.content.decode())[1]
    assert "Ready to import" in text_of(send(consultant, page, answer=answer, **{f"typed-{answer}": "30"}))
    assert "Ready to import" not in text_of(send(consultant, page, answer=answer, **{f"typed-{answer}": "3\x000"}))


def test_old_studies_and_kml_may_hold_them(station, consultant):
    study = "Exam\0ple study\nDiameter: 1.2 m\nFrequency: 14250 MHz\nGain: 43.2 dBi\nPower: 3 W\n" + "\n" * 400
    for name, content in (("a\0.txt", study.encode()), ("a.zip", zip_of({"a\x01.txt": study, "b.txt": "\0"}))):
        page = consultant.client.post("/audit/read/", {"file": SimpleUploadedFile(name, content)}, follow=True)
        assert page.redirect_chain
        assert "It failed" not in text_of(page)
    shape = kml_files.kml(kml_files.placemark("Ya@rd", kml_files.polygon()))
    for odd in (b"\0", b"&#0;", b"&#xD800;", b"&amp;#xD800;", b"\xed\xa0\x80"):
        upload = SimpleUploadedFile("a\0.kml", shape.encode().replace(b"@", odd))
        assert consultant.client.post(f"/stations/{station.pk}/site/kml/import/", {"file": upload}).status_code == 200
