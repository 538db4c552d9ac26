from dataclasses import replace

import pytest

from radhaz_site.core.models import Event
from radhaz_site.core.refusals import RefusedError
from stations.exposure import METHOD_VERSION
from stations.exposure.findings import RefusedInputError
from stations.models import Station
from stations.service import actions
from stations.service.editor import editing
from tests.antennas import VSAT, antenna
from tests.helpers import change_first_antenna, fresh, make_station, protect


def surface_w_m2(station):
    return fresh(station).study().antennas[0].result.region("reflector_surface").level.density_w_m2


def test_saving_stores_results_the_method_and_the_history(station, consultant):
    assert surface_w_m2(station) == pytest.approx(10.6103, rel=1e-5)
    change_first_antenna(station, consultant, power_w=6)
    assert surface_w_m2(station) == pytest.approx(21.2206, rel=1e-5)
    assert station.antennas.get().method_version == METHOD_VERSION
    event = Event.objects.latest("id")
    assert (event.actor_name, event.changes) == ("Example Consultant", [["Power at flange", "3 W", "6 W"]])


def test_a_failure_later_in_the_edit_keeps_neither_inputs_nor_results(station, consultant):
    def edit():
        with editing(station.pk, consultant) as editor:
            editor.change_antenna(editor.antennas[0], antenna(VSAT, power_w=6))
            editor.add_antenna(antenna(VSAT, antenna="A2", gain_dbi=60))

    with pytest.raises(RefusedInputError):
        edit()
    assert station.antennas.get().entered == antenna(VSAT)
    assert surface_w_m2(station) == pytest.approx(10.6103, rel=1e-5)


def test_an_edit_that_changes_nothing_records_nothing(station, consultant):
    before = (fresh(station).version, Event.objects.count())
    change_first_antenna(station, consultant)
    assert (fresh(station).version, Event.objects.count()) == before


def test_the_standing_follows_power_and_measures(station, consultant):
    assert fresh(station).standing == "open"
    protect(station, consultant)
    assert fresh(station).standing == "protected"
    change_first_antenna(station, consultant, power_w=30)
    assert fresh(station).standing == "open"
    change_first_antenna(station, consultant, power_w=0.01)
    assert fresh(station).standing == "within"


def test_names_are_unique_whatever_their_case(station, consultant):
    with pytest.raises(RefusedInputError, match="Another station of this applicant"):
        make_station(consultant, name="CAÑON CITY", applicant="example pipeline")
    with pytest.raises(RefusedInputError, match="Another antenna"):
        make_station(consultant, antenna(VSAT, antenna="r1"), antenna(VSAT, antenna="R1"), name="Other")
    make_station(consultant, applicant="Another applicant")
    assert Station.objects.count() == 2


def test_a_copy_takes_the_inputs_but_no_statement_about_the_site(station, consultant):
    protect(station, consultant)
    copy = actions.copy_station(station.pk, consultant)
    assert (copy.name, copy.standing) == ("Cañon City (copy 1)", "open")
    assert copy.antennas.get().entered == antenna(VSAT)


def test_an_archived_station_is_kept_and_cannot_change(station, consultant):
    actions.set_archived(station.pk, consultant, archived=True)
    with pytest.raises(RefusedError, match="archived"):
        change_first_antenna(station, consultant, power_w=6)
    actions.set_archived(station.pk, consultant, archived=False)
    change_first_antenna(station, consultant, power_w=6)
    assert surface_w_m2(station) == pytest.approx(21.2206, rel=1e-5)


def test_a_reason_answers_only_the_warning_that_it_was_given_for(station, consultant):
    change_first_antenna(station, consultant, efficiency=0.55)
    with editing(station.pk, consultant) as editor:
        editor.set_reasons({warning.field_name: "Measured" for warning in editor.study().warnings()})
    change_first_antenna(station, consultant, efficiency=0.55, power_w=4)
    assert [warning.reason for warning in fresh(station).study().warnings()] == ["Measured"]
    change_first_antenna(station, consultant, efficiency=0.2)
    assert [warning.reason for warning in fresh(station).study().warnings()] == [""]


@pytest.mark.parametrize(
    ("address", "warned"),
    [
        ("1 Road, Rocklin, CA 95677", True),
        ("Austin, Texas", True),
        ("Piti, GU 96915, USA", False),
        ("Perth, Australia", False),
    ],
)
def test_an_eastern_longitude_at_a_us_address_is_warned_of(station, consultant, address, warned):
    with editing(station.pk, consultant) as editor:
        editor.set_details(replace(station.details, address=address, latitude=38.8, longitude=121.3))
    assert [each.code for each in fresh(station).study().findings] == (["eastern_longitude"] if warned else [])


def test_a_station_holds_a_limited_number_of_antennas(consultant):
    with pytest.raises(RefusedError, match="at most 100"):
        make_station(consultant, *[antenna(VSAT, antenna="")] * 101)
