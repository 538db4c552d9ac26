"""Dragging on the plan, undo, and two people at once."""

import pytest

from radhaz_site.core.models import Event
from stations.service.actions import set_archived
from stations.study.plan.records import Access
from tests.antennas import VSAT, antenna
from tests.drawn_sites import FENCED, LOCKED_ROOF, building, fence, hub, rectangle
from tests.helpers import fill, fresh, make_station, set_measures, text_of
from tests.plan_requests import ask, draw, move, save_moves, site_url

pytestmark = pytest.mark.sqlite


def position(station, index=0):
    inputs = fresh(station).study().antennas[index].inputs
    return inputs.east_m, inputs.north_m, inputs.base_height_m


def move_antenna(user, station, before, after):
    return save_moves(user, station, move("antenna", station.antennas.first().pk, [before], [after]))


def findings(answer):
    return text_of(answer["parts"]["plan-findings"])


def test_an_antenna_takes_a_roofs_level_and_the_user_is_told_and_can_undo_it(station, consultant):
    draw(consultant, station, building(10, 0, 20, 10, height_m=9))
    answer = move_antenna(consultant, station, (0, 0), (15, 5))
    assert position(station) == (15, 5, 9)
    assert "now stands on the roof of “Offices”: its base height went from 0 m (0 ft) to 9 m" in text_of(
        answer["notice"]
    )
    assert Event.objects.latest("id").summary == "Changed antenna A1"

    undone = ask(consultant, station, "changes", undo=answer["undo"])
    assert position(station) == (0, 0, 0)
    ask(consultant, station, "changes", undo=undone["undo"])
    assert position(station) == (15, 5, 9)


def test_a_roof_drawn_around_an_antenna_offers_to_lift_it(station, consultant):
    draw(consultant, station, building(-5, -5, 5, 5, height_m=9))
    assert "Antenna A1 stands inside “Offices”, below its roof." in text_of(consultant.client.get(site_url(station)))
    assert "stands inside" not in findings(move_antenna(consultant, station, (0, 0), (0, 0)))
    assert position(station) == (0, 0, 9)


def test_a_building_that_is_buried_in_another_is_pointed_out(station, consultant):
    draw(consultant, station, building(10, 10, 40, 40, height_m=20))
    draw(consultant, station, building(15, 15, 20, 20, height_m=3, name="Penthouse"))
    assert "“Penthouse” is drawn inside “Offices”, under its roof" in text_of(consultant.client.get(site_url(station)))


def test_a_move_from_where_a_thing_no_longer_is_saves_nothing_and_names_who_moved_it(consultant, person):
    station = make_station(consultant, antenna(VSAT), antenna(VSAT, antenna="A2"))
    colleague, compound = person("colleague", "consultant"), draw(consultant, station, fence(-5, -5, 5, 5))
    fill(consultant, site_url(station, "points/new/"), name="Gate", distance_m="30", bearing_deg="90")
    first, second = (each.pk for each in station.antennas.all())
    for kind, thing_id, before, theirs, mine in [
        ("antenna", first, [(0, 0)], [(1, 1)], [(2, 2)]),
        ("point", fresh(station).point_studies[0].id, [(30, 0)], [(0, 40)], [(9, 9)]),
        ("fence", compound.id, compound.corners, rectangle(-6, -6, 6, 6), []),
    ]:
        assert save_moves(colleague, station, move(kind, thing_id, before, theirs))["undo"]
        also = move("antenna", second, [(0, 0)], [(7, 7)])
        answer = save_moves(consultant, station, also, move(kind, thing_id, before, mine))
        assert answer["refusal"].startswith("Example Colleague moved")
        shown = next(each for each in answer["scene"]["things"] if (each["kind"], each["id"]) == (kind, thing_id))
        assert shown["corners"] == [list(corner) for corner in theirs]
        assert position(station, 1) == (0, 0, 0)


def test_undo_refuses_what_has_changed_again_or_is_anothers(station, consultant, person):
    colleague = person("colleague", "consultant")
    token = move_antenna(consultant, station, (0, 0), (3, 4))["undo"]
    assert "not yours" in ask(colleague, station, "changes", undo=token)["refusal"]
    move_antenna(colleague, station, (3, 4), (5, 6))
    assert "changed again" in ask(consultant, station, "changes", undo=token)["refusal"]
    assert position(station) == (5, 6, 0)


def test_removals_are_undone_in_turn_with_the_same_ids(station, consultant):
    roof = draw(consultant, station, building(10, 0, 20, 10, height_m=9))
    pen = draw(consultant, station, fence(12, 2, 14, 4, building_id=roof.id))
    fill(consultant, site_url(station, "points/new/"), name="Gate", distance_m="30", bearing_deg="0")
    before = fresh(station).study()
    removals = [
        move("point", before.points[0].id, [(0, 30)], []),
        move("fence", pen.id, pen.corners, []),
        move("building", roof.id, roof.corners, []),
    ]
    assert "First remove or move what is fenced" in save_moves(consultant, station, removals[-1])["refusal"]
    tokens = [save_moves(consultant, station, each)["undo"] for each in removals]
    assert not fresh(station).site_plan.is_drawn
    for token in reversed(tokens):
        ask(consultant, station, "changes", undo=token)
    assert (fresh(station).site_plan, fresh(station).point_studies) == (before.plan, before.points)


def test_a_fence_changes_level_only_when_it_lands_on_a_roof_or_leaves_it(station, consultant):
    roof, pen = (
        draw(consultant, station, building(10, 0, 20, 10, height_m=9)),
        draw(consultant, station, fence(0, 0, 4, 4)),
    )
    for corners, building_id, notice in [
        (rectangle(8, 2, 12, 6), None, ""),
        (rectangle(12, 2, 16, 6), roof.id, "The fence “Compound” now stands on the roof of “Offices”."),
        (rectangle(18, 2, 22, 6), roof.id, ""),
        (rectangle(30, 2, 34, 6), None, "The fence “Compound” now stands on the ground."),
    ]:
        answer = save_moves(consultant, station, move("fence", pen.id, pen.corners, corners))
        (pen,) = fresh(station).site_plan.fences
        assert (pen.corners, pen.building_id, answer["notice"]) == (corners, building_id, notice)


@pytest.mark.parametrize(
    ("kind", "after", "cause"),
    [
        ("fence", [(0, 0), (4, 4), (4, 0), (0, 4)], "crosses itself"),
        ("fence", [(0, 0), (4, 4)], "from 3 to 200 corners"),
        ("antenna", [(20_000, 0)], "Position east"),
        ("antenna", [], "removed on the Results tab"),
        ("building", [], "no longer on the plan"),
    ],
)
def test_an_impossible_move_is_refused_with_its_cause(station, consultant, kind, after, cause):
    pen = draw(consultant, station, fence(0, 0, 4, 4))
    thing = (station.antennas.get().pk, [(0, 0)]) if kind == "antenna" else (pen.id, pen.corners)
    version = fresh(station).version
    assert cause in save_moves(consultant, station, move(kind, *thing, after))["refusal"]
    assert fresh(station).version == version


def test_the_verdicts_follow_each_save(consultant):
    station = make_station(consultant, hub())
    compound = draw(consultant, station, fence(-10, -20, 10, 10))
    assert "it counts only once a fence, controlled access" in text_of(consultant.client.get(site_url(station)))
    set_measures(station, consultant, FENCED)
    assert "Complies with the chosen measures" in text_of(consultant.client.get(site_url(station)))

    wider = rectangle(-12, -20, 12, 10)
    answer = save_moves(consultant, station, move("fence", compound.id, compound.corners, wider))
    assert "Waiting to be confirmed The confirmation of the measures for antenna A1 has lapsed" in findings(answer)

    answer = save_moves(consultant, station, move("fence", compound.id, wider, rectangle(-12, -6, 12, 10)))
    assert "The ground that is open to the public Needs protection Exceeds" in findings(answer)
    (worst,) = answer["scene"]["worst_places"]
    assert worst["exceeds"]
    assert -12.7 < worst["place"][1] <= -5.9


def test_a_roof_is_not_called_protected_until_its_measures_are_confirmed_again(consultant):
    station = make_station(consultant, hub(base_height_m=9))
    draw(consultant, station, building(-20, -20, 20, 20, height_m=9, roof_access=Access.WORKERS))
    set_measures(station, consultant, LOCKED_ROOF)
    assert "The roof of “Offices” Protected" in text_of(consultant.client.get(site_url(station)))
    assert "The roof of “Offices” To be confirmed" in findings(move_antenna(consultant, station, (0, 0), (2, 2)))


def test_reviewers_and_archived_stations_get_the_plan_to_read(station, consultant, reviewer):
    assert b"data-changes-url" in consultant.client.get(site_url(station)).content
    set_archived(station.pk, consultant, archived=True)
    for user in (reviewer, consultant):
        page = user.client.get(site_url(station)).content
        assert (b"data-changes-url" in page, b"data-tool" in page, b"data-map-url" in page) == (False, False, True)
    assert "archived" in move_antenna(consultant, station, (0, 0), (1, 1))["refusal"]
