"""Redo, pasted antennas, who a conflict names, and answers that hold only what changed."""

import re

import pytest

from stations.presentation.table import columns
from stations.service.editor import create_station
from stations.study import StationDetails
from tests.antennas import HUB, VSAT, antenna
from tests.helpers import fill, form_values, make_station, text_of
from tests.stations.views.test_table import TWO_BANDS, act, ask, edit, stored

PASTED = {
    "diameter_m": "120 cm",
    "feed_diameter_cm": "14.63",
    "frequency_mhz.0": "14.25 GHz",
    "gain_dbi.0": "43.2",
    "power_w.0": "=6/2",
    "frequency_mhz.1": "",
}


def change(row, key, text, base):
    return {"cell": f"{row.pk}.{key}", "text": text, "base": base}


def test_a_paste_adds_antennas_with_only_its_values_and_is_undone_and_redone_whole(consultant):
    first = antenna(VSAT, duty_cycle=0.5, make="Example")
    station = make_station(consultant, first)
    row = station.antennas.get()
    # The first new antenna takes the ID that the paste frees.
    paste = {
        "edits": [change(row, "antenna", "Hub", "A1")],
        "new_antennas": [PASTED, PASTED | {"antenna": "B", "frequency_mhz.1": "14500", "gain_dbi.1": "43.4"}],
        "newest_antenna": row.pk,
    }
    token = ask(consultant, station, **paste).json()["undo"]
    pasted = [
        antenna(VSAT, antenna="Hub", duty_cycle=0.5, make="Example"),
        antenna(VSAT),
        antenna(VSAT, {"frequency_mhz": 14500, "gain_dbi": 43.4}, antenna="B"),
    ]
    assert stored(station) == pasted
    assert ask(consultant, station, **paste).status_code == 200
    assert stored(station) == pasted
    for expected in ([first], pasted, [first]):
        token = ask(consultant, station, undo=token).json()["undo"]
        assert stored(station) == expected


@pytest.mark.parametrize(
    ("new", "says"),
    [
        ([PASTED, {"power_w.0": "4"}], "new antenna 2 cannot be added. A new antenna has only the values that are"),
        ([PASTED | {"gain_dbi.1": "high"}], "Gain (dBi), frequency 2: “high” is not a gain"),
        ([PASTED | {"antenna": "a1"}], "Another antenna of this station has this ID"),
        ([PASTED | {"near_field": "1"}], "Only inputs can be pasted"),
        ([PASTED] * 100, "at most 100 antennas"),
    ],
)
def test_a_paste_whose_antennas_cannot_be_added_changes_nothing(station, consultant, new, says):
    row = station.antennas.get()
    edits = [change(row, "power_w.0.1", "9", "3")]
    assert says in ask(consultant, station, edits=edits, new_antennas=new, newest_antenna=row.pk).json()["error"]
    assert stored(station) == [antenna(VSAT)]


def test_a_station_with_no_antenna_takes_a_paste(consultant, reviewer):
    station = create_station(StationDetails("Empty"), [], consultant)
    assert 'data-row="power_w.0"' in consultant.client.get(station.get_absolute_url()).content.decode()
    assert "Add an antenna to see its regions" in text_of(reviewer.client.get(station.get_absolute_url()))
    ask(consultant, station, new_antennas=[PASTED])
    assert stored(station) == [antenna(VSAT)]


def test_a_conflict_names_whoever_changed_that_value(consultant, person):
    ana, ben = person("ana", "consultant"), person("ben", "consultant")
    station = make_station(consultant, TWO_BANDS, antenna(VSAT, antenna="B"))
    url, details_url = (
        f"/stations/{station.pk}/antennas/{station.antennas.first().pk}/",
        f"/stations/{station.pk}/details/",
    )
    opened, opened_details = (form_values(consultant.client.get(each)) for each in (url, details_url))
    edit(ana, station, ("gain_dbi.1.1", "43", "43.4"))
    fill(ana, details_url, call_sign="E1")
    # Later, Ben changes the other gain, the ID, and the gain of an antenna that takes over the ID.
    edit(ben, station, ("gain_dbi.0.1", "43", "43.2"), ("antenna", "North", "A1"))
    other = station.antennas.last()
    ask(ben, station, edits=[change(other, "antenna", "A1", "B"), change(other, "gain_dbi.0.1", "43", "43.2")])
    fill(ben, details_url, address="1 Main Street")

    cells = edit(consultant, station, ("gain_dbi.1.1", "42", "43.4"), ("gain_dbi.0.1", "42", "43.2"))["cells"]
    assert [each["message"].split(" changed")[0] for each in cells] == ["Example Ana", "Example Ben"]
    assert edit(ana, station, ("gain_dbi.1.1", "42", "43.4"))["cells"][0]["message"].startswith(
        "In another window, you"
    )
    form = consultant.client.post(url, opened | {"gain_dbi_2": "42"}).context["antenna_form"]
    assert form.errors["gain_dbi_2"][0].startswith("Example Ana changed this to “43 dBi”")
    assert "Example Ana changed" in text_of(consultant.client.post(details_url, opened_details | {"call_sign": "E2"}))

    act(ana, station, "down-0")
    edit(ben, station, ("diameter_m", "1.25", "1.2"))
    assert "Example Ana removed or reordered" in text_of(consultant.client.post(url, opened))
    assert "Example Ana removed" in edit(consultant, station, ("power_w.0.1", "9", "3"))["cells"][0]["message"]


def held_by(page):
    """What a browser tells the server that it has."""
    markup = page.content.decode()
    return {"known": re.findall(r'data-known="(\w+)"', markup), "plots": re.findall(r'data-plot="([\d.]+)"', markup)}


def test_a_save_sends_only_the_antennas_that_anyone_changed(consultant, person, monkeypatch):
    dishes = (antenna(VSAT, antenna=f"A{number}", power_w=3 + number / 10) for number in range(6))
    station = make_station(consultant, *dishes, kind="vsat_network")
    rows, drawn = list(station.antennas.all()), []
    columns._kept_column.cache_clear()
    draw = columns.density_plot
    monkeypatch.setattr(columns, "density_plot", lambda each, *_, **__: drawn.append(each.name) or draw(each))
    held = held_by(consultant.client.get(station.get_absolute_url()))
    assert (len(held["plots"]), drawn) == (6, ["A0", "A1", "A2"])

    ask(person("colleague", "consultant"), station, edits=[change(rows[4], "power_w.0.1", "3.9", "3.4")], **held)
    answer = ask(consultant, station, edits=[change(rows[1], "power_w.0.1", "3.8", "3.1")], **held).json()
    assert set(answer["parts"]) == {"verdict", "review-status", "plots"}
    assert [each["place"] for each in answer["columns"]] == [1, 4]
    # 4P/A at 3.9 W, over a dish of 1.131 m².
    assert "<b>1.379</b>" in "".join(answer["columns"][1]["cells"])
    assert (answer["parts"]["plots"].count("<svg"), drawn[3:]) == (2, ["A4", "A1"])
    assert "The antenna surface" not in answer["parts"]["verdict"]
    assert "<svg" in consultant.client.get(f"/stations/{station.pk}/antennas/{rows[5].pk}/plot/").content.decode()

    new_row = ask(consultant, station, edits=[change(rows[0], "subreflector_diameter_cm", "30", "")], **held).json()
    assert "Subreflector" in new_row["parts"]["summary"]
    assert ask(consultant, station).json()["parts"]["plots"].count("<svg") == 6


def test_a_column_is_sent_again_when_only_its_protection_changed(consultant):
    station = make_station(consultant, antenna(HUB))
    held = held_by(consultant.client.get(station.get_absolute_url()))
    assert ask(consultant, station, **held).json()["columns"] == []
    fill(consultant, f"/stations/{station.pk}/protection/", measures=["signs", "fence"])
    assert "signs, fence" in "".join(ask(consultant, station, **held).json()["columns"][0]["cells"])


def test_a_plot_of_many_frequencies_names_the_highest_curve_and_the_lowest(consultant):
    others = ({"frequency_mhz": mhz, "efficiency": 0.65} for mhz in (13750, 14500, 14000, 14400))
    station = make_station(consultant, antenna(HUB, *others))
    plot = consultant.client.get(f"/stations/{station.pk}/antennas/{station.antennas.get().pk}/plot/")
    # At one efficiency, the far field rises with the frequency.
    assert re.findall(r"([\d,]+) MHz", text_of(plot)) == ["14,500", "13,750"]
