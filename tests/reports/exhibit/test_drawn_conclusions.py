"""What an exhibit concludes of a drawn site."""

from dataclasses import replace

from reports.exhibit.changes import changed_subjects
from reports.exhibit.document import html_by_part
from stations.study.plan.records import Access
from tests.antennas import YAGI, antenna
from tests.drawn_sites import FENCED, LOCKED_ROOF, building, drawn, fence, hub
from tests.helpers import HOSTILE, snapshot_of, text_of

COMPOUND = fence(-15, -15, 15, 5)
TOWER = building(-10, -80, 10, -60, height_m=20)
COMPLIES = "With those measures in place, the station complies"


def said(*things, **more):
    return text_of(html_by_part(snapshot_of(drawn(*things, **more)), None)["study"])


def test_a_drawn_fence_is_stated_as_drawn_and_no_typed_distance_is():
    text = said(hub(), COMPOUND, replace(TOWER, height_m=5), public_distance_m=77)
    assert "The public is kept outside the boundary “Compound”, as the plan shows." in text
    assert "Every roof and wall that was tested meets both limits." in text
    assert COMPLIES in text
    assert "77 m" not in text


def test_a_locked_roof_is_named_with_what_is_exceeded_on_it():
    roof = building(-5, -5, 5, 5, height_m=10, name="Exchange", roof_access=Access.WORKERS)
    text = said(hub(base_height_m=10), roof, keys=LOCKED_ROOF, measures_basis="undertaken")
    assert "The roof of “Exchange” will be closed to the public." in text
    assert "The occupational limit is exceeded on the roof of “Exchange”." in text
    assert COMPLIES in text
    assert "inf" not in text.split()


def test_a_neighboring_roof_for_workers_is_affirmed_with_the_measure_that_closes_it():
    tower = replace(TOWER, roof_access=Access.WORKERS, inside_access=Access.NO_ONE)
    text = said(hub(power_w=50), COMPOUND, tower, keys=f"{FENCED} access_control")
    assert "Only trained workers are admitted at the roof of “Offices”." in text


def test_a_building_over_the_limit_withholds_the_conclusion():
    text = said(hub(), COMPOUND, replace(TOWER, name=HOSTILE))
    assert "This study does not conclude that the station complies." in text
    assert f"on the roof of “{HOSTILE}” and the walls of “{HOSTILE}”." in text
    assert COMPLIES not in text
    assert "the keep-out area takes in no ground that is open to the public" in text


def test_a_conceded_roof_prints_no_stand_in_figure():
    roof = building(-5, -5, 5, 5, height_m=10, roof_access=Access.WORKERS)
    text = said(antenna(YAGI, base_height_m=10, centerline_height_m=2, power_w=0.001), roof, keys=LOCKED_ROOF)
    assert "Conceded occupational Exceeds" in text
    assert "11.0×" not in text
    assert "55.0×" not in text


def test_mute_sectors_are_drawn_and_are_all_that_is_affirmed_of_muting():
    sweeping = hub(azimuth_from_deg=120, azimuth_to_deg=240)
    text = said(sweeping, COMPOUND, TOWER, keys=f"{FENCED} mute_zones", mute_sectors="165-195 below 21")
    assert "The transmitter is muted in set directions. It is silent at azimuths of 165° to 195° below 21°." in text
    assert "Mute sector" in text
    assert COMPLIES in text


def test_a_buried_building_prints_and_withholds_the_conclusion():
    low = replace(TOWER, height_m=5)
    text = said(hub(), COMPOUND, low, building(-5, -75, 5, -65, height_m=3, name="Penthouse"))
    assert COMPLIES not in text
    assert "is exceeded on the roof of “Penthouse”" not in text


def test_a_modification_lists_what_changed_on_the_plan():
    (subject,) = changed_subjects(drawn(hub(), COMPOUND), drawn(hub(), COMPOUND, replace(TOWER, height_m=5)))
    assert [(subject.heading, each.what, each.after.split()[:2]) for each in subject.items] == [
        ("The plan", "Building “Offices”", ["5", "m"])
    ]
