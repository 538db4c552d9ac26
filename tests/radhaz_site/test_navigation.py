import re

from django.db import connection
from django.test.utils import CaptureQueriesContext

from reports.service.comments import send_back
from stations.models import ReviewStatus, Station
from stations.service.actions import set_archived
from tests.helpers import HOSTILE, make_station, submit, text_of


def masthead(user):
    return re.search(r"(?s)<header.*</header>", user.client.get("/profile/").content.decode())[0]


def test_each_role_sees_how_many_wait_for_it(person, consultant, reviewer, staff):
    assert "waiting" not in masthead(consultant) + masthead(reviewer)
    revisions = [submit(make_station(consultant, name=name), consultant) for name in "ABCD"]
    for revision in revisions[:2]:
        send_back(revision, reviewer, revision.state, "Check the gain.")
    set_archived(revisions[0].station_id, consultant, archived=True)
    both = person("both", "consultant", "reviewer")
    counts = [
        re.findall(r"(\w+) (\d+) waiting", text_of(masthead(each))) for each in (consultant, reviewer, both, staff)
    ]
    assert counts == [
        [("Menu", "1"), ("back", "1")],
        [("Menu", "2"), ("Review", "2")],
        [("Menu", "3"), ("back", "1"), ("Review", "2")],
        [],
    ]


def test_counting_stops_at_a_hundred(consultant):
    Station.objects.bulk_create(
        Station(name=number, name_key=number, review_status=ReviewStatus.CHANGES_REQUESTED) for number in range(120)
    )
    with CaptureQueriesContext(connection) as queries:
        assert "Sent back 99+ waiting" in text_of(masthead(consultant))
    [counting] = [each["sql"] for each in queries if "COUNT" in each["sql"]]
    assert "LIMIT 100" in counting


def test_the_search_box_leads_where_the_role_may_go_and_on_to_the_other_list(consultant, staff, administrator):
    actions = [
        re.findall(r'role="search".*action="(.*?)"', masthead(each)) for each in (consultant, staff, administrator)
    ]
    assert actions == [["/stations/"], ["/library/"], []]
    for here, there in (("/stations/", "/library/"), ("/library/", "/stations/")):
        assert f'href="{there}?q=a%26b"' in consultant.client.get(here, {"q": "a&b"}).content.decode()
        assert b"<script>x" not in consultant.client.get(here, {"q": HOSTILE}).content
        assert "Look for" not in text_of(consultant.client.get(here))
    assert "Look for" not in text_of(staff.client.get("/library/?q=a"))
