"""Each form that merges names the person whose change it ran into."""

import pytest

from radhaz_site.accounts.models import User
from tests.helpers import change_first_antenna, fill, form_values, fresh, text_of


def conflict(first, second, url, name, save_url=None):
    opened = form_values(second.client.get(url))
    first.client.post(save_url or url, form_values(first.client.get(url)) | {name: "First"})
    return text_of(second.client.post(save_url or url, opened | {name: "Second"}))


@pytest.fixture
def pair(person):
    return [person(name, "consultant", "administrator") for name in ("ana", "ben")]


def test_a_conflict_names_the_other_person(station, pair):
    base = station.get_absolute_url()
    change_first_antenna(station, pair[0], efficiency=0.55)
    fill(pair[0], f"{base}site/points/new/", name="Gate", distance_m="30", bearing_deg="10")
    study = fresh(station).study()
    places = [
        (f"{base}site/points/{study.points[0].id}/", "name"),
        (f"{base}exhibit/edit/options/", "notes"),
        (f"/applicants/{station.applicant_id}/", "frn"),
        ("/firm/", "name"),
        (f"/accounts/{User.objects.get(username='consultant').pk}/", "title"),
        (base, next(study.warnings()).field_name, f"{base}reasons/"),
    ]
    assert [each for each in places if "Example Ana changed this to “First”" not in conflict(*pair, *each)] == []
