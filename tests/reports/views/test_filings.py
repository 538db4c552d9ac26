"""The filing record, and the licenses that expire."""

import pytest
from django.template import RequestContext, Template
from django.test import RequestFactory

from radhaz_site.core.models import Event
from reports.models import Filing
from tests.helpers import HOSTILE, approve, fill, form_values, fresh, make_station, submit, text_of
from tests.reports.filing_steps import approved_for, choose, exhibit_tab, in_days, record, submit_for, withdraw

pytestmark = pytest.mark.usefixtures("quick_pdfs")


@pytest.fixture
def revision(station, consultant, reviewer):
    return approve(submit(station, consultant), reviewer)


def expiring(user):
    request = RequestFactory().get("/")
    request.user = user
    return text_of(Template("{% load filings %}{% expiring_licenses %}").render(RequestContext(request)))


def test_a_record_leaves_the_station_approved_and_its_call_sign_is_offered(station, revision, consultant, reviewer):
    before = fresh(station)
    record(reviewer, revision, filed_on="3/4/2020", file_number=f"{HOSTILE}1", call_sign=" e200123 ")
    assert (fresh(station).review_status, fresh(station).version) == ("approved", before.version)
    assert Event.objects.get(summary="Recorded the filing of revision 1").changes == [
        ["Date filed", "", "March 4, 2020"],
        ["File number", "", f"{HOSTILE}1"],
        ["Call sign", "", "E200123"],
    ]
    for page in (exhibit_tab(consultant, station), consultant.client.get("/library/")):
        assert f"{HOSTILE}1 Filed Mar 4, 2020" in text_of(page)
        assert b"<script>x" not in page.content
    choose(station, consultant, "sta")
    assert "Use E200123" in text_of(exhibit_tab(consultant, station))
    consultant.client.post(f"/stations/{station.pk}/exhibit/call-sign/")
    assert "Use E200123" not in text_of(exhibit_tab(consultant, station))
    assert approve(submit(station, consultant), reviewer).call_sign == "E200123"


def test_facts_that_cannot_be_true_are_refused_and_kept_on_the_page(revision, staff):
    for facts, message in (
        ({"filed_on": in_days(1)}, "is in the future"),
        ({"filed_on": "0020-03-04"}, "The year reads as 20"),
        ({"filed_on": "3/4/20"}, "That is not a date"),
        ({"filed_on": "2020-03-04", "granted_on": "2020-03-03"}, "cannot come before the filing"),
        ({"expires_on": "2035-03-04"}, "Give the date of the grant too"),
        ({"granted_on": "2020-03-04", "expires_on": "2020-03-04"}, "must come after the grant"),
        ({"granted_on": "2020-03-04", "expires_on": "2135-03-04"}, "over 25 years"),
        ({"call_sign": "SES-LIC-20200304-00123"}, "A call sign is"),
        ({"file_number": "pending"}, "A file number has digits"),
    ):
        page = fill(staff, f"/library/{revision.pk}/filing/", **facts)
        assert message in text_of(page)
        assert facts.items() <= form_values(page).items()
    assert not Filing.objects.exists()


def test_two_people_lose_nothing_of_each_other(revision, staff, consultant):
    url = f"/library/{revision.pk}/filing/"
    opened = form_values(staff.client.get(url))
    record(consultant, revision, filed_on="2020-03-04", file_number="SES-1")
    conflict = staff.client.post(url, {**opened, "file_number": "SES-2", "call_sign": "E1234"})
    assert "Example Consultant changed this to “SES-1”" in text_of(conflict)
    assert staff.client.post(f"{url}?next=//example.com/", form_values(conflict)).url == "/library/"
    filing = Filing.objects.get()
    assert (str(filing.filed_on), filing.file_number, filing.call_sign) == ("2020-03-04", "SES-2", "E1234")


def test_only_a_revision_that_one_may_download_has_a_record(station, revision, consultant, reviewer, staff):
    withdraw(revision, reviewer)
    waiting = submit(station, consultant)
    asked = ((staff, revision), (reviewer, revision), (reviewer, waiting))
    assert [who.client.post(f"/library/{each.pk}/filing/").status_code for who, each in asked] == [404, 200, 404]


def test_a_license_is_listed_until_a_later_grant_gives_it_a_new_term(station, revision, consultant, reviewer, staff):
    record(staff, revision, granted_on=in_days(-5000), expires_on=in_days(40), call_sign="E1234")
    assert "Cañon City E1234" in expiring(staff)
    assert "No renewal has been started In 40 days" in expiring(staff)
    record(staff, approved_for(station, consultant, reviewer, "sta"), granted_on=in_days(-9), expires_on=in_days(-2))
    assert "2 days ago" in expiring(staff)
    assert "In 40 days" in expiring(staff)
    choose(station, consultant, "renewal")
    assert "Renewal being prepared In 40 days" in expiring(staff)
    renewal = submit_for(station, consultant, "renewal")
    assert "Renewal in review" in expiring(staff)
    approve(renewal, reviewer)
    assert "Renewal approved, not yet filed" in expiring(staff)
    record(staff, renewal, filed_on=in_days(-1))
    assert "Renewal filed" in expiring(staff)
    record(staff, renewal, granted_on=in_days(0))
    assert "Renewal granted; its expiration is not recorded" in expiring(staff)
    record(staff, renewal, expires_on=in_days(5000))
    assert expiring(staff) == ""


def test_a_renewal_that_was_superseded_before_its_filing_is_not_forgotten(station, revision, consultant, reviewer):
    record(consultant, revision, granted_on="2012-06-01", expires_on=in_days(30))
    approved_for(station, consultant, reviewer, "renewal")
    approved_for(station, consultant, reviewer, "amendment")
    assert "Renewal approved, then superseded; it is not recorded as filed" in expiring(consultant)


def test_staff_are_told_of_a_filed_exhibit_whose_approval_was_withdrawn(revision, reviewer, staff):
    record(staff, revision, filed_on="2020-03-04", file_number="SES-77")
    withdraw(revision, reviewer)
    page = staff.client.get("/library/?q=SES-77")
    assert "has a filing record (SES-77), but its approval was withdrawn" in text_of(page)
    assert b".pdf" not in page.content
    assert "it is recorded as filed: check what the FCC has" in text_of(reviewer.client.get("/library/?earlier=on"))


def test_the_list_runs_from_just_expired_to_a_year_ahead(
    consultant, reviewer, staff, administrator, django_assert_num_queries
):
    for days in (400, 365, -91, -90):
        revision = approve(submit(make_station(consultant, name=f"Site{days}"), consultant), reviewer)
        record(staff, revision, granted_on=in_days(-5000), expires_on=in_days(days))
    with django_assert_num_queries(3):
        assert [word for word in expiring(staff).split() if word.startswith("Site")] == ["Site-90", "Site365"]
    assert expiring(administrator) == ""
