import sqlite3
from contextlib import closing

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.db import connection

from radhaz_site.core.backends.sqlite import requirements
from radhaz_site.core.models import Event
from stations.models import Station
from stations.service import search
from stations.service.importing import writing
from tests.helpers import fill

pytestmark = pytest.mark.sqlite

HEADINGS = "station,antenna,diameter_m,frequency_mhz,gain_dbi,power_w\n"


def import_rows(user, *rows):
    sheet = HEADINGS + "".join(f"{station},{antenna},1.2,14250,43,{watts}\n" for station, antenna, watts in rows)
    preview = user.client.post("/stations/import/", {"pasted": sheet}, follow=True)
    fill(user, preview.request["PATH_INFO"], **{"import": ""})


def test_an_import_needs_no_keys_from_an_insert(consultant, monkeypatch):
    monkeypatch.setattr(connection.features, "can_return_columns_from_insert", False)
    monkeypatch.setattr(writing, "BATCH", 2)
    import_rows(consultant, ("Zulu", "A", 1), ("Zulu", "Gone", 2))
    # The next key is then not the highest plus one.
    Station.objects.get().antennas.last().delete()
    import_rows(consultant, ("Mike", "B", 3), ("Zulu", "A", 4), ("Zulu", "C", 5), ("Alfa", "D", 6), ("Kilo", "E", 7))
    found = {
        station.name: [(each.name, each.inputs.frequencies[0].power_w) for each in station.study().antennas]
        for station in Station.objects.all()
    }
    assert found == {"Zulu": [("A", 4), ("C", 5)], "Mike": [("B", 3)], "Alfa": [("D", 6)], "Kilo": [("E", 7)]}
    alfa = search.matching(Station.objects.all(), "alfa").get()
    assert alfa.name == "Alfa"
    assert Event.objects.filter(station_id=alfa.pk, summary="Imported antenna D").exists()


def test_a_library_that_is_too_old_is_named_with_what_is_needed(monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 30, 1))
    monkeypatch.setattr(sqlite3, "sqlite_version", "3.30.1")
    with pytest.raises(ImproperlyConfigured, match=r"SQLite 3\.30\.1, which is too old\. RadHaz needs SQLite 3\.31"):
        requirements.check_library.__wrapped__()


def test_a_library_that_was_built_with_too_little_is_found_out():
    with closing(sqlite3.connect(":memory:")) as probe:
        probe.set_authorizer(lambda action, *_: sqlite3.SQLITE_DENY if action == sqlite3.SQLITE_FUNCTION else 0)
        assert requirements.shortcoming(probe) == "was built without JSON1"
        probe.setlimit(sqlite3.SQLITE_LIMIT_VARIABLE_NUMBER, 999)
        assert requirements.shortcoming(probe) == "allows too few variables in a query"
