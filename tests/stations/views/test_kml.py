"""Importing and exporting through the pages."""

import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from radhaz_site.core.models import Event
from stations.exposure.points import PointInputs
from stations.service.editor import editing
from stations.service.points import save_point
from stations.service.site_plan import save_building, save_fence
from stations.study.plan.records import Access, Building, Fence
from tests.antennas import HUB, VSAT, antenna
from tests.helpers import HOSTILE, form_values, fresh, make_station, text_of
from tests.kml_files import BLOCK, COORDINATES, YARD, data, kml, line, placemark, point, polygon

FILE = kml(
    placemark("Compound", polygon()),
    placemark("Office", data(height="40 ft"), polygon(BLOCK)),
    placemark("Terrace", point(32, 42)),
    placemark("A1", point(3, -4)),
    placemark("Drive", line([(0, 0), (90, 0)])),
)


@pytest.fixture
def station(consultant):
    return make_station(consultant, **COORDINATES)


def address(station, action="import"):
    return f"/stations/{station.pk}/site/kml/{action}/"


def preview(user, station, content=FILE):
    upload = SimpleUploadedFile("site.kml", content.encode() if isinstance(content, str) else content)
    return user.client.post(address(station), {"file": upload})


def answer(user, page, **changes):
    """`role_2` is the role of the second feature."""
    fields = {re.sub(r"(\w+)_(\d+)$", r"feature-\2-\1", name): value for name, value in changes.items()}
    return user.client.post(page.request["PATH_INFO"], {**form_values(page), **fields}, follow=True)


def history(station):
    return list(Event.objects.filter(station_id=station.pk).order_by("pk").values_list("summary", flat=True))


def test_a_preview_saves_nothing_and_accepting_it_writes_everything_to_the_history(consultant, station):
    before, page = history(station), preview(consultant, station)
    assert "Drive An open line" in text_of(page)
    assert "The height is from “height: 40 ft”" in text_of(page)
    assert history(station) == before

    done = answer(consultant, page, roof_access_2="workers")
    assert "added 1 building, 1 fence and 1 point; updated 1 antenna; 1 left out" in text_of(done)
    study = fresh(station).study()
    (fence,), (office,), (terrace,) = study.plan.fences, study.plan.buildings, study.points
    assert (fence.name, fence.corners, fence.building_id) == ("Compound", YARD, None)
    assert (office.height_m, office.roof_access, office.corners) == (12.192, Access.WORKERS, BLOCK)
    assert (*terrace.inputs.east_north_m, terrace.inputs.height_m) == pytest.approx((32, 42, 14.192), abs=0.002)
    assert (study.antennas[0].inputs.east_m, study.antennas[0].inputs.north_m) == (3, -4)
    added = ["Added the building Office", "Added the fence Compound", "Added the point Terrace"]
    assert history(station) == [*before, *added, "Changed antenna A1", "Imported a KML file"]


def test_importing_again_updates_by_name_and_keeps_earlier_answers(consultant, station):
    answer(consultant, preview(consultant, station), name_1="North fence", inside_access_2="no_one", height_m_3="9")
    first = fresh(station)
    assert "4 unchanged" in text_of(answer(consultant, preview(consultant, station)))
    assert fresh(station).version == first.version

    done = answer(consultant, preview(consultant, station, FILE.replace("40 ft", "15 m").replace("Office", "OFFICE")))
    assert "updated 1 building" in text_of(done)
    (office,) = fresh(station).site_plan.buildings
    assert (office.id, office.height_m, office.inside_access) == (first.site_plan.buildings[0].id, 15, Access.NO_ONE)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"height_m_2": ""}, "Give the height of the roof."),
        ({"height_m_2": "tall"}, "is not a length"),
        ({"foot_m_2": "30"}, "The roof must be higher than the ground at its foot"),
        ({"role_1": ""}, "Say what this is"),
        ({"role_1": "point"}, "Select a valid choice"),
        ({"name_1": " "}, "Give it a name."),
        ({"role_2": "fence", "name_2": "compound"}, "Number 1 has this name too"),
        ({"version": "0"}, "Someone changed this station"),
    ],
)
def test_an_error_saves_nothing_and_keeps_the_answers(consultant, station, changes, message):
    page = answer(consultant, preview(consultant, station), name_3="Roof deck", **changes)
    assert message in text_of(page)
    assert (fresh(station).version, fresh(station).plan) == (station.version, station.plan)
    assert fresh(station).antennas.get().entered.east_m == 0
    assert form_values(page)["feature-3-name"] == "Roof deck"
    answer(consultant, page, role_1="fence", name_1="Yard", role_2="left_out")
    assert [each.name for each in fresh(station).point_studies] == ["Roof deck"]


def test_two_places_cannot_both_be_one_antenna(consultant, station):
    page = preview(consultant, station)
    assert "Number 3 is the position" in text_of(answer(consultant, page, role_3=form_values(page)["feature-4-role"]))


def test_a_height_with_no_unit_is_asked_about(consultant, station):
    content = kml(placemark("Office", data(height=40), polygon(BLOCK)), placemark("Untitled Polygon", polygon()))
    page = answer(consultant, preview(consultant, station, content), leaves_out_the_rest="on")
    assert "choose the unit of the file's heights" in text_of(page)
    answer(consultant, page, bare_unit="ft")
    plan = fresh(station).site_plan
    assert ([each.height_m for each in plan.buildings], plan.fences) == ([12.192], ())


def test_a_fence_follows_its_roof_and_an_antennas_height_is_never_changed_or_left_unsaid(consultant, station):
    railing = placemark("Railing", polygon([(32, 32), (40, 32), (40, 40)]))
    parts = [railing, placemark("Office", data(height_m=9), polygon(BLOCK)), placemark("A1", point(38, 34))]
    page = answer(consultant, preview(consultant, station, kml(*parts)), role_2="left_out")
    assert "“Office” is not a building of this station" in text_of(page)
    done = answer(consultant, page, role_2="building", name_2="Annex")
    plan = fresh(station).site_plan
    assert plan.building_of(plan.fences[0]).name == "Annex"
    assert "base height went from 0 m (0 ft) to 9 m" in text_of(done)

    lowered = answer(consultant, preview(consultant, station, kml(*parts)), height_m_2="6")
    assert "base height went from 9 m (29.5 ft) to 6 m" in text_of(lowered)


def test_a_station_with_no_coordinates_takes_them_from_a_placemark(consultant):
    station = make_station(consultant)
    assert "no coordinates" in text_of(consultant.client.get(address(station, "export"), follow=True))
    page = preview(consultant, station, kml(placemark("Compound", polygon()), placemark("Dish", point(0, 0))))
    assert "This station has no coordinates" in text_of(page)
    assert "Choose the place that gives" in text_of(answer(consultant, page))
    page = answer(consultant, page, reference="38.44,-105.24")
    assert fresh(station).latitude is None
    answer(consultant, page)
    station = fresh(station)
    assert (station.latitude, station.longitude, station.site_plan.fences[0].corners) == (38.44, -105.24, YARD)


def test_answers_are_not_applied_to_other_coordinates(consultant, station):
    page = answer(consultant, preview(consultant, station), reference="38.5,-105.24")
    assert "coordinates changed after your preview" in text_of(page)
    assert not fresh(station).site_plan.is_drawn


@pytest.mark.parametrize(("content", "message"), [("a,b", "not a KML or KMZ"), (kml(), "holds no placemarks")])
def test_an_unusable_file_is_refused_at_the_upload(consultant, station, content, message):
    assert message in text_of(preview(consultant, station, content))


def test_a_files_text_stays_text(consultant, station):
    name = HOSTILE.replace("&", "&amp;amp;").replace("<", "&amp;lt;")
    page = preview(consultant, station, kml(placemark(name, data(floors=name), polygon()), placemark(name)))
    assert b"<script>x" not in page.content
    assert f"1. {HOSTILE}" in text_of(page)


@pytest.mark.parametrize(("query", "elevation_m"), [("", 1600), ("?format=kmz", None)])
def test_an_export_reads_back_to_the_same_site(consultant, query, elevation_m):
    details = {**COORDINATES, "ground_elevation_m": elevation_m}
    source = make_station(consultant, antenna(HUB, min_elevation_deg=20, east_m=2.5), **details)
    with editing(source.pk, consultant) as editor:
        office = save_building(editor, Building("Yard", 12.192, -1.5, Access.NO_ONE, Access.WORKERS, BLOCK[::-1]))
        save_fence(editor, Fence("Yard", YARD))
        save_fence(editor, Fence("Office", ((32, 32), (40, 32), (40, 40.125)), office.id))
        save_point(editor, PointInputs("Antenna walk", 30, 45, 3.5, "controlled"))
    exported = consultant.client.get(address(source, "export") + query)
    assert exported["Content-Type"].endswith("kmz" if query else "kml+xml")
    again = answer(consultant, preview(consultant, source, exported.content))
    assert "site.kml: 5 unchanged;" in str(*again.context["messages"])

    copy = make_station(consultant, antenna(VSAT), name="Copy", **details)
    page = preview(consultant, copy, exported.content)
    assert "RadHaz calculated this for an export" in text_of(page)
    answer(consultant, page)

    def described(station):
        study = fresh(station).study()
        buildings = [{**vars(each), "id": 0} for each in study.plan.buildings]
        fences = [(each.name, each.corners, bool(each.building_id)) for each in study.plan.fences]
        return buildings, fences, [each.inputs for each in study.points], study.antennas[0].inputs.east_m

    assert described(copy) == described(source)
