"""A confirmation answers the figures that its author saw, and lapses when they get stricter."""

import math
from dataclasses import replace

import pytest
from django.db import transaction
from django.urls import reverse
from hypothesis import given, settings
from hypothesis import strategies as st

from radhaz_site.core.refusals import RefusedError
from reports.service import workflow
from reports.service.drafts import working_snapshot
from stations.exposure.points import PointInputs
from stations.service import actions, antenna_actions
from stations.service.editor import editing
from stations.service.points import save_point
from stations.service.undo import UndoPoint, undo
from stations.study.serialization import digest_of
from tests.antennas import HUB, VSAT, antenna
from tests.helpers import blockers_of, fill, form_values, fresh, make_station, set_measures, text_of
from tests.sheets import accept, preview

WORKERS = "signs training power_off"
SITED = {**HUB, "min_elevation_deg": 30, "centerline_height_m": 4.5}


def change(station, user, base, **changes):
    with editing(station.pk, user) as editor:
        editor.change_antenna(editor.antennas[0], antenna(base, **changes))


def change_details(station, user, /, **changes):
    with editing(station.pk, user) as editor:
        editor.set_details(replace(editor.station.details, **changes))


def test_lowering_the_antenna_into_a_public_point_defeats_height_and_beam_clear(consultant):
    station = make_station(consultant, antenna(SITED))
    set_measures(station, consultant, f"{WORKERS} height beam_clear")
    assert blockers_of(station) == ""
    change(station, consultant, SITED, centerline_height_m=1.3, min_elevation_deg=5)
    with editing(station.pk, consultant) as editor:
        save_point(editor, PointInputs("Walkway", 10, 180))
    set_measures(station, consultant, f"{WORKERS} height beam_clear")

    for words in ("575% of the public limit", "The centerline is 1.3 m", "it takes 4.400 m", "is in the swept beam"):
        assert words in blockers_of(station)
    with pytest.raises(RefusedError, match="cannot be submitted"):
        workflow.submit(station.pk, consultant, digest_of(working_snapshot(fresh(station))))
    draft = text_of(consultant.client.get(f"/stations/{station.pk}/exhibit/preview/"))
    assert "does not conclude that the station complies" in draft
    assert "at least one antenna diameter from every place" not in draft


def test_more_power_shows_old_and_new_distances_until_someone_confirms_them(consultant, person):
    station = make_station(consultant, antenna(SITED, power_w=300))
    set_measures(station, consultant, f"{WORKERS} access_control")
    change(station, consultant, SITED, power_w=1700)
    url, colleague = f"/stations/{station.pk}/protection/", person("colleague", "consultant")
    # √(PG/40π) is 446.4 m at 300 W and 1,062.6 m at 1,700 W.
    page = text_of(colleague.client.get(url))
    assert "distance along the beam 446.5 m (1,465 ft) 1,063 m (3,487 ft)" in page
    assert "As Example Consultant confirmed it" in page
    assert "has lapsed" in blockers_of(station)
    assert "no one has yet confirmed" in text_of(consultant.client.get(f"/stations/{station.pk}/exhibit/preview/"))
    fill(colleague, url)
    assert blockers_of(station) == ""
    assert fresh(station).study().antennas[0].confirmation.by == "Example Colleague"


def test_a_built_measure_that_its_numbers_bear_out_does_not_lapse_with_power(consultant):
    station = make_station(consultant, antenna(SITED, power_w=300))
    set_measures(station, consultant, f"{WORKERS} access_control", public_distance_m=600)
    change(station, consultant, SITED, power_w=500)
    assert blockers_of(station) == ""
    change(station, consultant, SITED, power_w=600)
    assert "but the public comes within 600 m" in blockers_of(station)


@pytest.mark.parametrize(
    "changes", [{"address": "Reno, NV"}, {"applicant": "Another"}, {"kind": "in_motion"}, {"latitude": 40.0}]
)
def test_a_built_fence_lapses_when_the_station_is_another(consultant, changes):
    station = make_station(consultant, address="Pueblo, CO", latitude=38.0, longitude=-104.0)
    set_measures(station, consultant, f"{WORKERS} fence", public_distance_m=5)
    change_details(station, consultant, call_sign="E000000", station="Renamed")
    assert blockers_of(station) == ""
    change_details(station, consultant, **changes)
    assert "has lapsed" in blockers_of(station)


def test_renaming_the_applicant_lapses_its_stations(station, consultant):
    set_measures(station, consultant, f"{WORKERS} fence")
    actions.change_applicant(station.applicant, {"name": "Another"}, consultant)
    assert "Applicant was Example Pipeline, and is now Another" in blockers_of(station)


def test_a_basis_lapses_when_the_duty_cycle_falls(consultant):
    bursty = {**VSAT, "duty_cycle": 0.5, "duty_cycle_basis": "It transmits 50% of the time."}
    station = make_station(consultant, antenna(bursty))
    set_measures(station, consultant, f"{WORKERS} fence")
    change(station, consultant, bursty, duty_cycle=0.05)
    set_measures(station, consultant, f"{WORKERS} fence")
    assert "Duty cycle was 50%, and is now 5%" in blockers_of(station)
    assert "Duty cycle was 50%" in blockers_of(actions.copy_station(station.pk, consultant))

    url = reverse("stations:confirm_basis", args=[station.pk, station.antennas.get().pk])
    consultant.client.post(url, {"seen": "figures that are out of date"})
    assert "has lapsed" in blockers_of(station)
    consultant.client.post(url, form_values(consultant.client.get(f"/stations/{station.pk}/protection/")))
    assert blockers_of(station) == ""


def test_a_new_or_copied_antenna_has_the_stations_measures_unconfirmed(station, consultant):
    set_measures(station, consultant, f"{WORKERS} fence")
    with editing(station.pk, consultant) as editor:
        antenna_actions.copy_antenna(editor, editor.antennas[0])
    assert "No one has confirmed the measures for antenna A1 (2)" in blockers_of(station)


EDITS = st.one_of(
    st.tuples(
        st.sampled_from(["edit", "import", "edit and undo"]), st.just("power_w"), st.sampled_from([60, 100, 400])
    ),
    st.tuples(st.sampled_from(["edit", "import"]), st.just("duty_cycle"), st.sampled_from([0.4, 0.6, 0.9])),
    st.tuples(st.sampled_from(["details", "import"]), st.just("address"), st.sampled_from(["Pueblo", "Reno"])),
    st.tuples(st.sampled_from(["details", "import"]), st.just("kind"), st.sampled_from(["fixed", "in_motion"])),
    st.tuples(st.just("details"), st.just("applicant"), st.sampled_from(["Example Pipeline", "Another"])),
    st.just(("confirm", "", None)),
)


def apply_edit(station, user, how, name, value):
    if how == "confirm":
        fill(user, f"/stations/{station.pk}/protection/")
    elif how == "import":
        accept(user, preview(user, f"station,antenna,frequency_mhz,{name}\n{station.name},A1,14250,{value}\n"))
    elif how == "details":
        change_details(station, user, **{name: value})
    else:
        with editing(station.pk, user) as editor:
            point, inputs = UndoPoint(editor), editor.antennas[0].entered
            if name == "power_w":
                inputs = replace(inputs, frequencies=(replace(inputs.frequencies[0], power_w=value),))
            else:
                inputs = replace(inputs, duty_cycle=value)
            editor.change_antenna(editor.antennas[0], inputs)
        if how == "edit and undo" and (token := point.token()):
            with editing(station.pk, user) as editor:
                undo(editor, token)


@pytest.mark.sqlite
@settings(max_examples=25)
@given(edits=st.lists(EDITS, min_size=1, max_size=7))
def test_no_sequence_of_edits_is_submittable_on_a_confirmation_that_should_have_lapsed(consultant, edits):
    """Controlled access is undertaken to the safe distance, which grows with the average power."""
    now = {"power_w": 100, "duty_cycle": 0.6, "address": "Pueblo", "kind": "fixed", "applicant": "Example Pipeline"}
    with transaction.atomic():
        station = make_station(consultant, antenna(SITED, duty_cycle=0.6, duty_cycle_basis="TDMA."), address="Pueblo")
        set_measures(station, consultant, f"{WORKERS} access_control")
        confirmed = dict(now)
        for how, name, value in edits:
            apply_edit(station, consultant, how, name, value)
            if how not in ("confirm", "edit and undo"):
                now[name] = value
            watts_now, watts_confirmed = (each["power_w"] * each["duty_cycle"] for each in (now, confirmed))
            has_grown = watts_now > watts_confirmed and not math.isclose(watts_now, watts_confirmed)
            has_lapsed = has_grown or any(now[each] != confirmed[each] for each in ("address", "kind", "applicant"))
            if how == "confirm" and has_lapsed:
                confirmed, has_lapsed = dict(now), False
            assert bool(blockers_of(station)) is (has_lapsed or now["duty_cycle"] < 0.6)
        transaction.set_rollback(True)
