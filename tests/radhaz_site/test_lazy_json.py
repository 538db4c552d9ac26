"""However a lazy column is read or written, it behaves as a plain JSON column."""

import pickle

import pytest
from django.db.models import F

from stations.exposure.points import PointInputs
from stations.models import Antenna, Station
from stations.service.editor import editing
from stations.service.points import save_point
from stations.study.serialization import StoredDataError
from tests.helpers import HOSTILE, fresh

NAME = f"Café ☂ \\ {HOSTILE}"


@pytest.fixture
def pointed(station, consultant):
    with editing(station.pk, consultant) as editor:
        save_point(editor, PointInputs(NAME, 5, 0))
    return station


def test_every_way_of_reading_gives_plain_values(pointed):
    stations, refreshed = Station.objects.all(), fresh(pointed)
    refreshed.refresh_from_db()
    readings = [
        stations.get().points,
        next(stations.iterator()).points,
        stations.defer("points").get().points,
        stations.values().get()["points"],
        stations.values_list("points", flat=True).get(),
        stations.annotate(copy=F("points")).get().copy,
        Antenna.objects.select_related("station").get().station.points,
        Antenna.objects.values_list("station__points", flat=True).get(),
        pickle.loads(pickle.dumps(stations.get())).points,
        refreshed.points,
    ]
    assert [points[0]["inputs"]["name"] for points in readings] == [NAME] * len(readings)
    assert stations.filter(points__0__inputs__name=NAME).exists()
    assert Antenna.objects.filter(confirmation__isnull=True).get().confirmation is None


def test_a_column_that_was_never_read_is_saved_as_it_was(pointed):
    before = fresh(pointed).points
    fresh(pointed).save()
    Station.objects.bulk_update([fresh(pointed)], ["points"])
    assert fresh(pointed).points == before


def test_a_change_in_place_is_seen_and_saved_and_reaches_no_other_row(pointed):
    changed, other = fresh(pointed), fresh(pointed)
    assert changed.point_studies[0].name == NAME
    changed.points[0]["inputs"]["name"] = "Gate"
    changed.save()
    assert [each.point_studies[0].name for each in (changed, fresh(pointed), other)] == ["Gate", "Gate", NAME]


def test_an_unknown_key_is_refused_though_the_column_was_read_before(pointed):
    points = fresh(pointed).points
    assert fresh(pointed).study().points
    points[0]["result"]["contributions"][0]["extra"] = 1
    Station.objects.update(points=points)
    with pytest.raises(StoredDataError, match=r"“0\.result\.contributions\.0\.extra”"):
        fresh(pointed).study()
