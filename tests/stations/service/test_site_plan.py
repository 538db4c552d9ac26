"""Drawing on a stored station: what is kept, refused, recorded, copied and restored."""

from dataclasses import replace

import pytest

from radhaz_site.core.models import Event
from radhaz_site.core.refusals import NotFoundError, RefusedError
from reports.service.comparison import compare, compare_by_topic
from reports.service.drafts import working_snapshot
from reports.service.restoring import present_snapshot, restore_inputs
from stations.exposure.findings import RefusedInputError
from stations.exposure.points import PointInputs
from stations.service import site_plan
from stations.service.actions import copy_station
from stations.service.editor import editing
from stations.service.points import save_point
from stations.study.plan.records import Access, Backdrop, Fence, SitePlan
from stations.study.serialization import digest_of
from tests.drawn_sites import FENCED, building, fence, hub
from tests.helpers import approve, blockers_of, fresh, make_station, set_measures, submit

COMPOUND = fence(-15, -15, 15, 5)
TOWER = building(-10, -80, 10, -60, height_m=20)


@pytest.fixture
def site(consultant):
    return make_station(consultant, hub())


@pytest.fixture
def draw(site, consultant):
    def save(shape):
        with editing(site.pk, consultant) as editor:
            return (site_plan.save_fence if isinstance(shape, Fence) else site_plan.save_building)(editor, shape)

    return save


def test_each_save_tests_the_plan_and_is_in_the_history(site, consultant, draw):
    saved = draw(COMPOUND)
    set_measures(site, consultant, FENCED, measures_basis="as_built")
    assert (fresh(site).standing, blockers_of(site)) == ("protected", "")
    draw(replace(saved, corners=fence(-15, -10, 15, 5).corners))
    assert fresh(site).standing == "open"
    assert blockers_of(site).count("575% of the public limit") == 1
    event = Event.objects.filter(station_id=site.pk).latest("id")
    assert event.summary == "Changed the fence Compound"
    assert [list(each)[1:] for each in event.changes] == [
        ["-15, -15; 15, -15; 15, 5; -15, 5", "-15, -10; 15, -10; 15, 5; -15, 5"]
    ]


@pytest.mark.parametrize(
    ("shape", "cause"),
    [
        (Fence("Bow tie", ((0, 0), (9, 9), (9, 0), (0, 9))), "crosses itself"),
        (Fence("Line", ((0, 0), (1, 1), (2, 2))), "lie in a line"),
        (Fence("Pair", ((0, 0), (1, 1), (0, 0))), "this one has 2"),
        (Fence("Far", ((0, 0), (1e6, 0), (0, 5))), "within 100 km"),
        (Fence("Unknown", ((0, 0), (float("nan"), 0), (0, 5))), "within 100 km"),
        (replace(COMPOUND, name=""), "Give the fence a name"),
        (replace(COMPOUND, building_id=7), "no longer on the plan"),
        (replace(TOWER, height_m=None), "Give the height"),
        (replace(TOWER, foot_m=20), "higher than the ground at its foot"),
    ],
)
def test_a_bad_shape_is_refused_with_its_cause(site, draw, shape, cause):
    with pytest.raises(RefusedInputError, match=cause):
        draw(shape)
    assert fresh(site).site_plan == SitePlan()


def test_names_are_unique_and_a_removed_shape_is_not_brought_back_by_a_late_edit(site, consultant, draw):
    saved = draw(COMPOUND)
    with pytest.raises(RefusedInputError, match="Another fence"):
        draw(replace(COMPOUND, name="COMPOUND"))
    with editing(site.pk, consultant) as editor:
        site_plan.remove_fence(editor, saved.id)
    with pytest.raises(NotFoundError):
        draw(saved)


def test_a_building_stays_while_a_fence_stands_on_it(site, consultant, draw):
    tower = draw(TOWER)
    draw(fence(-5, -75, 5, -65, building_id=tower.id))
    with pytest.raises(RefusedError, match="“Compound”"), editing(site.pk, consultant) as editor:
        site_plan.remove_building(editor, tower.id)


def test_an_antenna_takes_the_level_of_the_roof_that_it_is_moved_onto_and_off():
    plan = SitePlan(buildings=(replace(TOWER, foot_m=1),))
    on_roof = site_plan.moved_antenna(plan, hub(), 0, -70)
    on_a_frame = site_plan.moved_antenna(plan, replace(on_roof, base_height_m=21), 1, -70)
    on_ground = site_plan.moved_antenna(plan, on_a_frame, 0, -50)
    assert [each.base_height_m for each in (on_roof, on_a_frame, on_ground)] == [20, 21, 1]
    assert site_plan.moved_point(PointInputs("Gate", 1, 0, 7), -3, -4) == PointInputs("Gate", 5, 216.87, 7)


def test_antennas_follow_their_roof_when_its_height_is_corrected(consultant):
    station = make_station(consultant, hub(base_height_m=20), hub(antenna="A2", east_m=30))
    with editing(station.pk, consultant) as editor:
        host = site_plan.save_building(editor, building(-5, -5, 5, 5, height_m=20))
        site_plan.save_building(editor, replace(host, height_m=12))
    assert [each.inputs.base_height_m for each in fresh(station).study().antennas] == [12, 0]


@pytest.mark.parametrize(
    ("mounting", "point", "codes"),
    [
        ({}, PointInputs("Hatch", 2, 0, 14), []),
        ({}, PointInputs("Window", 4.5, 0, 6), []),
        ({}, PointInputs("Hatch", 2, 0, 1.8), ["point_under_roof"]),
        ({"base_height_m": 20}, PointInputs("Street", 30, 0), ["above_its_roof"]),
        ({"centerline_height_m": 14}, PointInputs("Street", 30, 0), ["centerline_from_ground"]),
    ],
)
def test_a_height_from_the_wrong_level_needs_a_reason(consultant, mounting, point, codes):
    station = make_station(consultant, hub(**{"base_height_m": 12, **mounting}))
    with editing(station.pk, consultant) as editor:
        site_plan.save_building(editor, building(-5, -5, 5, 5, height_m=12))
        save_point(editor, point)
    assert [each.finding.code for each in fresh(station).study().warnings()] == codes
    assert ("A warning has no reason" in blockers_of(station)) == bool(codes)


def test_the_reviewer_is_told_first_of_a_surface_that_is_no_longer_tested(site, draw):
    tower = draw(replace(TOWER, height_m=5))
    before = working_snapshot(fresh(site))
    draw(replace(tower, height_m=25, roof_access=Access.NO_ONE, inside_access=Access.NO_ONE))
    verdicts = compare_by_topic(before, working_snapshot(fresh(site)))[0]
    assert ([way for way, _ in verdicts.moved_verdicts], verdicts.worse_count) == (["Not tested"] * 2, 2)


def test_the_reviewer_compares_plans_and_a_revision_restores_its_own(site, consultant, reviewer, draw):
    saved = draw(COMPOUND)
    revision = approve(submit(site, consultant), reviewer)
    approved = working_snapshot(fresh(site))
    draw(replace(TOWER, roof_access=Access.NO_ONE))
    changes = compare(approved, working_snapshot(fresh(site)))
    assert ("The walls of “Offices”", "", "exceeds") in [tuple(each) for each in changes["Verdicts"]]
    assert ("Building Offices, roof height", "", "20 m") in [tuple(each) for each in changes["Inputs"]]
    assert fresh(site).review_status == "changed"
    with editing(site.pk, consultant) as editor:
        restore_inputs(editor, revision, digest_of(present_snapshot(editor.station)))
    assert (fresh(site).site_plan, fresh(site).review_status) == (SitePlan((saved,)), "approved")


def test_a_backdrop_changes_no_exhibit(site, consultant, reviewer):
    approve(submit(site, consultant), reviewer)
    with editing(site.pk, consultant) as editor:
        site_plan.set_backdrop(editor, Backdrop("0" * 64, "aerial.png", 800, 600))
    assert fresh(site).review_status == "approved"


def test_a_copy_has_the_plan_and_asks_whether_it_fits_the_new_site(site, consultant, draw):
    draw(COMPOUND)
    copy = copy_station(site.pk, consultant)
    assert copy.site_plan == fresh(site).site_plan
    assert "Fence Compound" in consultant.client.get(f"/stations/{copy.pk}/exhibit/").content.decode()
