"""Everything on the plan, typed instead."""

import io
import json

import pytest
from PIL import Image

from radhaz_site.core.models import Event
from radhaz_site.operations.backup_tables import kept_models
from stations.models import PlanImage
from stations.study.compliance import assessment_of
from tests.drawn_sites import FENCED, building, fence, hub, rectangle
from tests.helpers import HOSTILE, fill, form_values, fresh, make_station, set_measures, text_of
from tests.plan_requests import AS_THE_PLAN, draw, move, save_moves, site_url


def plan_of(station):
    return fresh(station).site_plan


def first_values(user, url, drawn):
    return form_values(user.client.post(url, {"drawn": json.dumps(drawn)}, headers=AS_THE_PLAN))


def test_a_building_is_typed_in_feet_and_its_name_stays_text(station, consultant):
    typed = {"name": HOSTILE, "height_m": "30 ft", "roof_access": "workers", "unit": "ft"}
    answer = fill(consultant, site_url(station, "buildings/new/"), **typed, corners="50, 0\n100, 0\n100, 50\n50, 50")
    assert answer.url == site_url(station)
    (saved,) = plan_of(station).buildings
    assert (saved.height_m, saved.roof_access, saved.corners) == (9.144, "workers", rectangle(15.24, 0, 30.48, 15.24))
    assert Event.objects.latest("id").summary == f"Added the building {HOSTILE}"
    for page in ("", "fences/new/", f"buildings/{saved.id}/"):
        answer = consultant.client.get(site_url(station, page))
        assert (HOSTILE in text_of(answer), b"<script>x" in answer.content) == (True, False)


@pytest.mark.parametrize(
    ("corners", "cause"), [("0, 0\n1,200\n5, 5", "Line 2: Is “1,200” one number or two?"), ("", "this one has 0")]
)
def test_a_bad_outline_is_explained_and_nothing_typed_is_lost(station, consultant, corners, cause):
    answer = fill(consultant, site_url(station, "fences/new/"), name="Compound", corners=corners)
    assert cause in text_of(answer)
    assert (form_values(answer)["name"], form_values(answer).get("corners", "")) == ("Compound", corners)
    assert not plan_of(station).fences


@pytest.mark.parametrize(
    ("edges_m", "is_on_roof"),
    [((12, 2, 16, 6), True), ((9.8, 0.2, 20, 9), True), ((9.7, -0.3, 20.3, 10.3), False), ((0, 0, 16, 6), False)],
)
def test_a_new_fence_stands_on_the_roof_that_it_lies_on(station, consultant, edges_m, is_on_roof):
    roof, url = draw(consultant, station, building(10, 0, 20, 10, height_m=9)), site_url(station, "fences/new/")
    drawn = first_values(consultant, url, rectangle(*edges_m))
    assert drawn["stands_on"] == (str(roof.id) if is_on_roof else "ground")
    fill(consultant, url, name="Typed", corners=drawn["corners"])
    assert plan_of(station).fences[0].building_id == (roof.id if is_on_roof else None)


def test_a_point_clicked_on_a_roof_starts_at_head_height_there(station, consultant):
    draw(consultant, station, building(-10, 0, 0, 10, height_m=9))
    values = first_values(consultant, site_url(station, "points/new/"), [(-3, 4)])
    assert [values[name] for name in ("name", "distance_m", "bearing_deg", "height_m")] == [
        "Point 1",
        "5",
        "323.13",
        "11",
    ]


def test_two_peoples_edits_of_a_fence_merge_or_conflict_in_the_open(station, consultant, person):
    colleague, pen = person("colleague", "consultant"), draw(consultant, station, fence(0, 0, 4, 4))
    url = site_url(station, f"fences/{pen.id}/")
    opened = form_values(consultant.client.get(url))
    save_moves(colleague, station, move("fence", pen.id, pen.corners, rectangle(0, 0, 6, 6)))

    assert "Example Colleague changed this" in text_of(
        consultant.client.post(url, {**opened, "corners": "0,0;9,0;9,9"})
    )
    assert "Someone changed this fence" in text_of(consultant.client.post(url, {**opened, "remove": ""}))
    consultant.client.post(url, {**opened, "name": "Pen"})
    assert [(each.name, each.corners) for each in plan_of(station).fences] == [("Pen", rectangle(0, 0, 6, 6))]
    fill(consultant, url, remove="")
    assert not plan_of(station).fences


def test_an_antennas_position_is_typed(station, consultant):
    fill(
        consultant,
        f"/stations/{station.pk}/antennas/{station.antennas.get().pk}/position/",
        east_m="-10 ft",
        north_m="4",
    )
    inputs = station.antennas.get().entered
    assert (inputs.east_m, inputs.north_m, inputs.diameter_m) == (-3.048, 4, 1.2)


@pytest.mark.parametrize(
    ("action", "names"), [("replace", ["Compound", "Far"]), ("add", ["Compound", "Far", "Fence 1"])]
)
def test_the_smallest_fence_replaces_one_that_falls_short_only_when_asked(consultant, action, names):
    station = make_station(consultant, hub())
    url = site_url(station, "fences/smallest/")
    draw(consultant, station, fence(-5, -5, 5, 5))
    draw(consultant, station, fence(50, 50, 60, 60, name="Far"))
    set_measures(station, consultant, FENCED)
    assert assessment_of(fresh(station).study()).problems

    question = consultant.client.post(url)
    assert "Replace “Compound” with the smallest fence" in text_of(question)
    consultant.client.post(url, {**form_values(question), "action": action})
    assert not assessment_of(fresh(station).study()).problems
    assert "already contains the smallest fence" in text_of(consultant.client.post(url, follow=True))
    assert [each.name for each in plan_of(station).fences] == names


def upload(user, station, shade=0):
    Image.new("L", (400, 300), shade).save(file := io.BytesIO(), "PNG")
    file.name = "aerial.png"
    file.seek(0)
    return fill(user, site_url(station, "image/"), file=file)


def scale_by_two_points(user, station, second_px, distance):
    url = site_url(station, "image/scale/")
    return user.client.post(url, {**first_values(user, url, [(10, 20), second_px]), "distance_m": distance})


def test_an_image_is_scaled_placed_and_turned(station, consultant):
    upload(consultant, station)
    assert (plan_of(station).backdrop.meters_per_px, plan_of(station).backdrop.origin_px) == (None, (200, 150))
    assert "almost the same" in text_of(scale_by_two_points(consultant, station, (11, 20), "10"))
    scale_by_two_points(consultant, station, (130, 180), "100 ft")
    url = site_url(station, "image/placement/")
    for drawn_px in ([(40, 50)], [(100, 100), (150, 50)]):
        consultant.client.post(url, first_values(consultant, url, drawn_px))
    upload(consultant, station)
    backdrop = plan_of(station).backdrop
    assert (backdrop.meters_per_px, backdrop.origin_px, backdrop.top_bearing_deg) == (30.48 / 200, (40, 50), 315)


def test_rescaling_says_that_what_was_traced_stayed_behind(station, consultant):
    upload(consultant, station)
    scale_by_two_points(consultant, station, (130, 180), "100 ft")
    draw(consultant, station, fence(-15, -15, 15, 5))
    scale_by_two_points(consultant, station, (130, 180), "80 ft")
    assert "did not move with the image" in text_of(consultant.client.get(site_url(station)))


def test_a_scale_for_an_image_that_was_replaced_is_not_saved(station, consultant, person):
    upload(consultant, station)
    opened = form_values(consultant.client.get(url := site_url(station, "image/placement/")))
    upload(person("colleague", "consultant"), station, shade=90)
    assert "Someone changed the plan's image" in text_of(consultant.client.post(url, {**opened, "width_m": "50"}))
    assert plan_of(station).backdrop.meters_per_px is None


def test_an_image_is_served_through_its_station_and_outlives_its_removal(station, consultant, reviewer):
    upload(consultant, station)
    path = f"image/{plan_of(station).backdrop.sha256}.webp"
    served = reviewer.client.get(site_url(station, path))
    assert Image.open(io.BytesIO(served.content), formats=["WEBP"]).size == (400, 300)
    assert reviewer.client.get(site_url(station, path), headers={"If-None-Match": served["ETag"]}).status_code == 304
    assert reviewer.client.get(site_url(make_station(consultant, name="Other"), path)).status_code == 404

    fill(consultant, site_url(station, "image/"), remove="")
    assert plan_of(station).backdrop is None
    assert bytes(PlanImage.objects.get().content) == served.content
    assert PlanImage in kept_models()


def test_a_file_that_is_no_image_is_refused_at_its_field(station, consultant):
    assert "not a readable PNG" in text_of(fill(consultant, site_url(station, "image/"), file=io.BytesIO(b"words")))
    assert not PlanImage.objects.exists()
