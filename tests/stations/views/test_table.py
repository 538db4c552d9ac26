import json
import re
from functools import partial

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from stations.models import CatalogueModel, Station
from tests.antennas import PANEL, VSAT, YAGI, antenna
from tests.helpers import HOSTILE, form_values, make_station, protect, text_of
from tests.threads import at_once

TWO_BANDS = antenna(VSAT, {"frequency_mhz": 14500, "gain_dbi": 43.4})


def ask(user, station, **asked):
    url = f"/stations/{station.pk}/cells/"
    return user.client.post(url, json.dumps(asked), "application/json", headers={"Accept": "application/json"})


def edit(user, station, *edits):
    """Each edit is (cell of the first antenna, text, base), and then True if it was refused before."""
    pk = station.antennas.first().pk
    rows = [
        dict(zip(("cell", "text", "base", "again"), (f"{pk}.{cell}", *rest), strict=False)) for cell, *rest in edits
    ]
    answer = ask(user, station, edits=rows).json()
    return answer | {"cells": list(map(answer["cells"].get, (row["cell"] for row in rows)))}


def act(user, station, action, place=0, **values):
    url = f"/stations/{station.pk}/antennas/{station.antennas.all()[place].pk}/actions/"
    return user.client.post(url, {**form_values(user.client.get(url)), "action": action, **values})


def stored(station):
    return [each.entered for each in station.antennas.all()]


def test_an_edit_is_saved_explained_and_followed_by_every_part(station, consultant):
    answer = edit(consultant, station, ("power_w.0.1", "10 dBW", "3"))
    assert answer["cells"] == [{"state": "saved", "message": "10 dBW = 10 W", "saved": "10"}]
    assert "3.537" in answer["parts"]["summary"]
    assert "near field" in answer["parts"]["verdict"]
    assert "<svg" in answer["parts"]["plots"]
    assert station.antennas.get().study().result.region("reflector_surface").level.density_w_m2 == pytest.approx(
        35.368, 1e-4
    )


def test_the_second_editor_sees_both_values_and_chooses(station, consultant, person):
    colleague = person("colleague", "consultant")
    edit(consultant, station, ("power_w.0.1", "4", "3"))
    clash, other = edit(colleague, station, ("power_w.0.1", "5", "3"), ("gain_dbi.0.1", "43", "43.2"))["cells"]
    assert (clash["state"], clash["saved"]) == ("conflict", "4")
    assert re.fullmatch(r"Example Consultant changed this to 4 W on .+\. Yours is 5 W\.", clash["message"])
    assert other["state"] == "saved"
    assert stored(station) == [antenna(VSAT, power_w=4, gain_dbi=43)]
    assert edit(colleague, station, ("power_w.0.1", "5", "4"))["cells"][0]["state"] == "saved"


@pytest.mark.django_db(transaction=True)
def test_of_racing_edits_one_is_saved(station, person):
    people = [person(f"editor{number}", "consultant") for number in range(6)]
    answers = at_once(*(partial(edit, who, station, ("power_w.0.1", str(4 + n), "3")) for n, who in enumerate(people)))
    assert sorted(answer["cells"][0]["state"] for answer in answers) == ["conflict"] * 5 + ["saved"]


def test_a_refused_edit_waits_for_its_partner_and_holds_up_no_other(station, consultant):
    smaller = ("diameter_m", "0.6", "1.2", True)
    refused, power = edit(consultant, station, smaller, ("power_w.0.1", "2", "3"))["cells"]
    assert "needs an efficiency" in refused["message"]
    assert power["state"] == "saved"
    edit(consultant, station, smaller, ("gain_dbi.0.1", "37", "43.2"))
    assert stored(station) == [antenna(VSAT, diameter_m=0.6, gain_dbi=37, power_w=2)]


def test_a_refusal_reveals_the_rows_that_it_asks_for(station, consultant):
    assert ".major_m" in edit(consultant, station, ("shape", "elliptical", "circular"))["parts"]["summary"]


def test_no_edit_lacks_a_base_or_reaches_a_computed_cell_or_another_station(station, consultant):
    pk, other = station.antennas.get().pk, make_station(consultant, name="Other")
    assert ask(consultant, station, edits=[{"cell": f"{pk}.diameter_m", "text": "2"}]).status_code == 400
    assert edit(consultant, station, ("near_field", "0", ""))["cells"][0]["state"] == "refused"
    ask(consultant, other, edits=[{"cell": f"{pk}.diameter_m", "text": "1.3", "base": "1.2"}])
    assert stored(station) == [antenna(VSAT)]


def test_an_edit_does_not_land_on_a_frequency_that_moved(consultant):
    station = make_station(consultant, TWO_BANDS)
    act(consultant, station, "down-0")
    assert "reordered" in edit(consultant, station, ("power_w.0.1", "9", "3"))["cells"][0]["message"]
    assert [(each.frequency_mhz, each.power_w) for each in stored(station)[0].frequencies] == [(14500, 3), (14250, 3)]


def test_the_query_count_does_not_grow_with_the_antennas(consultant):
    counts = []
    for number in (1, 10):
        station = make_station(consultant, *(antenna(VSAT, antenna=f"A{n}") for n in range(number)), name=f"S{number}")
        with CaptureQueriesContext(connection) as queries:
            edit(consultant, station, ("power_w.0.1", "4", "3"))
        counts.append(len(queries))
    assert counts[0] == counts[1]


@pytest.mark.parametrize(
    ("action", "values", "expected"),
    [
        ("copy", {}, ["A1 14250 14500", "A1 (2) 14250 14500", "B 14250"]),
        ("right", {}, ["B 14250", "A1 14250 14500"]),
        ("remove", {}, ["B 14250"]),
        ("remove-0", {}, ["A1 14500", "B 14250"]),
        ("up-1", {}, ["A1 14500 14250", "B 14250"]),
        ("add-frequency", {"frequency_mhz": "14 GHz", "gain_dbi": "43"}, ["A1 14250 14500 14000", "B 14250"]),
        ("add-frequency", {"frequency_mhz": "14400", "start": "1"}, ["A1 14250 14500 14400", "B 14250"]),
    ],
)
def test_each_action_is_done_and_undone(consultant, action, values, expected):
    station = make_station(consultant, TWO_BANDS, antenna(VSAT, antenna="B"))
    protect(station, consultant)
    before = station.study()
    token = act(consultant, station, action, **values).json()["undo"]
    assert [
        " ".join([a.antenna, *(f"{f.frequency_mhz:g}" for f in a.frequencies)]) for a in stored(station)
    ] == expected
    assert ask(consultant, station, undo=token).status_code == 200
    assert station.study() == before


def test_an_action_on_a_stale_dialog_or_with_bad_values_does_nothing(station, consultant):
    assert "changed after you opened" in text_of(act(consultant, station, "remove", version="0"))
    assert "is listed twice" in text_of(act(consultant, station, "add-frequency", frequency_mhz="14250", gain_dbi="43"))
    assert "Give the gain" in text_of(act(consultant, station, "add-frequency", frequency_mhz="14000"))
    assert stored(station) == [antenna(VSAT)]


def test_undo_never_takes_back_someone_elses_change(station, consultant, person):
    colleague = person("colleague", "consultant")
    token = edit(consultant, station, ("power_w.0.1", "4", "3"))["undo"]
    assert "not yours" in ask(colleague, station, undo=token).json()["error"]
    edit(colleague, station, ("gain_dbi.0.1", "43", "43.2"))
    ask(consultant, station, undo=token)
    assert stored(station) == [antenna(VSAT, gain_dbi=43)]
    edit(colleague, station, ("power_w.0.1", "5", "3"))
    assert "changed again" in ask(consultant, station, undo=token).json()["error"]
    assert stored(station) == [antenna(VSAT, power_w=5, gain_dbi=43)]


def test_a_station_starts_from_a_model_and_outlives_it(consultant):
    source = make_station(consultant, antenna(VSAT, {"frequency_mhz": 14500, "gain_dbi": 43.4}, min_elevation_deg=9))
    act(consultant, source, "save-model", name=HOSTILE)
    assert "has a model of this name" in text_of(act(consultant, source, "save-model", name=HOSTILE))
    assert HOSTILE in text_of(consultant.client.get("/catalogue/"))
    model = CatalogueModel.objects.get()
    typed = form_values(consultant.client.get(f"/stations/new/?model={model.pk}"))
    consultant.client.post("/stations/new/", {**typed, "station": "Second"})
    edit(consultant, source, ("power_w.0.1", "4", "3"))
    act(consultant, source, "save-model", name=HOSTILE, replacing="on")
    assert CatalogueModel.objects.get().entered.frequencies[0].power_w == 4
    consultant.client.post("/catalogue/", {"remove": model.pk})
    assert stored(Station.objects.get(name="Second")) == [TWO_BANDS]
    assert not CatalogueModel.objects.exists()


def test_the_rows_of_a_panel_say_which_size_and_gain_they_take(consultant):
    text = text_of(consultant.client.get(f"/stations/{make_station(consultant, antenna(PANEL)).pk}/"))
    assert ("Major axis (m) aperture, not housing" in text, "Gain (dBi) broadside, not scanned" in text) == (True, True)


def test_a_length_is_typed_in_a_cell_and_kept_in_the_history(consultant):
    station = make_station(consultant, antenna(YAGI))
    edit(consultant, station, ("length_m", "10 ft", ""))
    assert stored(station)[0].length_m == 3.048
    assert "3.048" in text_of(consultant.client.get(f"/stations/{station.pk}/history/"))
