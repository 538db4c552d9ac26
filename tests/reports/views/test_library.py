"""Finding approved exhibits, and what is said of those that were replaced."""

from importlib import import_module

import pytest
from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from reports.models import RevisionAntenna
from tests.antennas import VSAT, YAGI, antenna
from tests.helpers import make_station, text_of
from tests.reports.filing_steps import approved_for, exhibit_tab, in_days, record, withdraw

pytestmark = pytest.mark.usefixtures("quick_pdfs")
C_BAND = {"diameter_m": 2.4, "frequency_mhz": 6175, "gain_dbi": 42, "power_w": 5}


def found(user, **query):
    return sorted(str(each) for each, _ in user.client.get("/library/", query).context["rows"])


def test_the_search_box_and_the_filters_find_by_antenna_date_and_filing(consultant, reviewer, staff):
    def approved(name, purpose, *antennas):
        return approved_for(make_station(consultant, *antennas, name=name), consultant, reviewer, purpose)

    hub = approved("Hub", "new", antenna(VSAT, make="Zenith"), antenna(C_BAND, antenna="North", model="QX-240"))
    with CaptureQueriesContext(connection) as of_one:
        staff.client.get("/library/")
    query_count = len(of_one)
    remote = approved("Remote", "sta", antenna(VSAT, make="Acme"))
    approved("Old C-band roof", "", antenna(YAGI, power_w=0.001))
    with CaptureQueriesContext(connection) as of_three:
        staff.client.get("/library/")
    assert len(of_three) == query_count
    record(staff, hub, filed_on="2012-03-04", granted_on="2012-06-01", expires_on=in_days(30), call_sign="E120777")
    record(staff, remote, filed_on="2019-01-02", file_number="SES-STA-20190102-00055")

    for query, names in (
        ({"q": "zen"}, "Hub"),
        ({"q": "north qx-240"}, "Hub"),
        ({"q": "2.4 m"}, "Hub"),
        ({"q": "8ft"}, "Hub"),
        ({"q": "1.2"}, "Hub Remote"),
        ({"q": "acme Ku-band"}, "Remote"),
        ({"q": "C band"}, "Hub Old"),
        ({"q": "uhf"}, "Old"),
        ({"q": "120777"}, "Hub"),
        ({"q": "Mar 4, 2012"}, "Hub"),
        ({"q": "January 2019"}, "Remote"),
        ({"q": "2012-06"}, "Hub"),
        ({"q": "qx240"}, "Hub"),
        ({"q": "SES-STA-20190102-00055"}, "Remote"),
        ({"q": "3/4/2012"}, "Hub"),
        ({"q": "2012"}, "Hub"),
        ({"q": in_days(0)}, "Hub Old Remote"),
        ({"q": "2012-13-45 0.0 99999999999999999999999.9"}, ""),
        ({"band": "C"}, "Hub"),
        ({"band": "C", "antenna": "zenith"}, ""),
        ({"size_from_m": "6 ft"}, "Hub"),
        ({"size_to_m": "1.2"}, "Hub Remote"),
        ({"purpose": "sta"}, "Remote"),
        ({"stage": "unfiled"}, "Old"),
        ({"stage": "pending"}, "Remote"),
        ({"stage": "granted"}, "Hub"),
        ({"stage": "expiring"}, "Hub"),
        ({"date_of": "filed", "date_from": "2012-03-05"}, "Remote"),
        ({"date_to": in_days(-1)}, ""),
    ):
        assert " ".join(each.split()[0].rstrip(",") for each in found(staff, **query)) == names, query
    for unreadable in ({"size_from_m": "big"}, {"size_from_m": "3", "size_to_m": "2"}, {"q": "\0"}, {"band": "Z"}):
        assert "the search cannot be read" in text_of(staff.client.get("/library/", unreadable))

    columns = ("revision", "make_and_model", "size_m", "band", "search_text")
    indexed = set(RevisionAntenna.objects.values_list(*columns))
    RevisionAntenna.objects.all().delete()
    import_module("reports.migrations.0005_index_antennas").index_antennas(apps, None)
    assert set(RevisionAntenna.objects.values_list(*columns)) == indexed


def test_a_replaced_revision_is_listed_while_its_license_stands_and_is_offered_after(
    station, consultant, reviewer, staff
):
    first = approved_for(station, consultant, reviewer, "new")
    record(staff, first, file_number="SES-LIC-1", granted_on="2012-06-01", expires_on="2027-06-01")
    second = approved_for(station, consultant, reviewer, "renewal")
    assert found(staff, q="ses-lic") == ["Cañon City, revision 1"]
    record(staff, second, granted_on="2020-06-01", expires_on="2035-06-01")
    assert found(staff) == ["Cañon City, revision 2"]
    assert "Show the earlier revisions that match" in text_of(staff.client.get("/library/?q=ses-lic"))
    assert found(staff, q="ses-lic", earlier="on") == ["Cañon City, revision 1"]


def test_verify_the_library_and_the_exhibit_tab_tell_what_followed_a_revision(station, consultant, reviewer, staff):
    def verified(revision):
        upload = SimpleUploadedFile("a.pdf", bytes(revision.files.get().content))
        return text_of(staff.client.post("/verify/", {"pdf": upload}))

    def said_everywhere(revision, sentence):
        pages = (staff.client.get("/library/?earlier=on"), exhibit_tab(consultant, station))
        return all(sentence in text for text in (verified(revision), *map(text_of, pages)))

    def approved():
        return approved_for(station, consultant, reviewer, "amendment")

    first = approved()
    record(staff, first, file_number="SES-LIC-1", call_sign="E1234")
    assert "It is the station's approved revision. Call sign E1234 SES-LIC-1" in verified(first)
    second = approved()
    assert said_everywhere(first, "Revision 2 replaces it.")
    withdraw(second, reviewer)
    none_now = "No revision of this station is approved now."
    assert said_everywhere(first, f"Revision 2 replaced it, but that approval was withdrawn. {none_now}")
    assert f"do not file it. {none_now}" in verified(second)
    assert found(staff) == ["Cañon City, revision 1"]
    third, fourth = approved(), approved()
    assert said_everywhere(first, "but that approval was withdrawn. Revision 4 is the approved revision now.")
    assert "do not file it. Revision 4 is the approved revision now." in verified(second)
    withdraw(fourth, reviewer)
    assert said_everywhere(first, f"replaced it, and the approvals of revisions 2 and 4 were withdrawn. {none_now}")
    assert said_everywhere(third, "Revision 4 replaced it, but that approval was withdrawn.")
    assert found(staff) == ["Cañon City, revision 3"]
