import html
import math
from dataclasses import replace
from xml.etree.ElementTree import fromstring

import numpy as np
import pytest
from shapely import Point, Polygon, intersects, union_all

from stations.exposure.points import PointInputs
from stations.kml.frame import Frame
from stations.kml.placing.choices import Role
from stations.kml.placing.guesses import guesses_for
from stations.kml.writing.site import site_kml
from stations.study.plan.records import Access, Building, Fence, SitePlan
from tests.antennas import HUB, VSAT, YAGI, antenna
from tests.helpers import HOSTILE, study_of, with_measures
from tests.kml_files import BLOCK, COORDINATES, YARD, offered

# The children that we use of each element, in the order of the OGC's ogckml22.xsd.
FEATURE = "name Snippet description styleUrl Style ExtendedData"
ORDER = {
    "kml": "Document",
    "Document": f"{FEATURE} Placemark|Folder",
    "Folder": f"{FEATURE} Placemark|Folder",
    "Placemark": f"{FEATURE} Point|LineString|Polygon|MultiGeometry",
    "MultiGeometry": "Point|LineString|Polygon",
    "Style": "IconStyle LineStyle PolyStyle BalloonStyle",
    "IconStyle": "color scale",
    "LineStyle": "color width",
    "PolyStyle": "color fill outline",
    "BalloonStyle": "text",
    "ExtendedData": "Data",
    "Data": "value",
    "Point": "extrude altitudeMode coordinates",
    "LineString": "extrude tessellate altitudeMode coordinates",
    "Polygon": "extrude tessellate altitudeMode outerBoundaryIs innerBoundaryIs",
    "outerBoundaryIs": "LinearRing",
    "innerBoundaryIs": "LinearRing",
    "LinearRing": "coordinates",
}
AIMED = {"azimuth_from_deg": 20, "azimuth_to_deg": 60, "min_elevation_deg": 10, "centerline_height_m": 3}
# By hand: 2.4 m at 14,250 MHz with an efficiency of 0.65 and 100 W is a point source where it falls to 10 W/m².
HUB_REACH_M = math.sqrt(100 * 0.65 * (math.pi * 2.4 * 14250 / 299.792458) ** 2 / (4 * math.pi * 10))
OFFICE = Building("Office", 12.192, 1.5, Access.PUBLIC, Access.WORKERS, BLOCK[::-1], id=1)
PLAN = SitePlan((Fence("Office", YARD, id=1), Fence("Railing", ((32, 32), (40, 32), (40, 40.125)), 1, id=2)), (OFFICE,))


class Export:
    def __init__(self, study):
        self.content, self.frame = site_kml(study, study.details.place), Frame(study.details.place)
        self.root = fromstring(self.content.replace(b' xmlns="http://www.opengis.net/kml/2.2"', b""))

    def named(self, start):
        return [each for each in self.root.iter("Placemark") if each.findtext("name").startswith(start)]

    def places_m(self, element):
        """East, north and altitude."""
        tuples = [each.split(",") for text in element.iter("coordinates") for each in text.text.split()]
        positions = np.array(tuples, dtype=float)
        return np.column_stack([self.frame.meters(positions), positions[:, 2]])

    def faces(self, element):
        """Seen from above."""
        return [Polygon(self.places_m(each)[:, :2]) for each in element.iter("Polygon")]

    def shadow(self, element):
        return union_all([each for each in self.faces(element) if each.is_valid])


def modes(element):
    return {each.text for each in element.iter("altitudeMode")}


def site(*antennas, plan=None, **details):
    return replace(study_of(*antennas, **COORDINATES, **details), plan=plan or SitePlan())


@pytest.fixture(scope="module")
def whole():
    points = [PointInputs("Gate", 30, 45, 14.2, "controlled")]
    return Export(site(antenna(HUB, **AIMED), plan=PLAN, points=points, ground_elevation_m=1600))


def test_children_are_in_the_schemas_order_and_nothing_is_remote(whole):
    for element in whole.root.iter():
        groups = [each.split("|") for each in ORDER.get(element.tag, "").split()]
        ranks = [[child.tag in group for group in groups].index(True) for child in element]
        assert ranks == sorted(ranks), element.tag
    for ring in whole.root.iterfind(".//LinearRing/coordinates"):
        assert (ring.text.split()[0], len(ring.text.split()) >= 4) == (ring.text.split()[-1], True)
    styles = {f"#{each.get('id')}" for each in whole.root.iter("Style")}
    assert {each.text for each in whole.root.iter("styleUrl")} <= styles
    assert (whole.content.count(b"http"), whole.content.count(b"href")) == (1, 0)


def test_a_tube_is_straight_one_diameter_in_radius_and_as_long_as_the_safe_distance(whole):
    tubes = whole.named("Beam of A1: public limit, at")
    for tube, azimuth in zip(tubes, np.radians([20, 60]), strict=True):
        up = math.radians(10)
        axis = np.array([math.sin(azimuth) * math.cos(up), math.cos(azimuth) * math.cos(up), math.sin(up)])
        offsets_m = whole.places_m(tube) - [0, 0, 1603]
        along_m = offsets_m @ axis
        assert (along_m.min(), along_m.max()) == pytest.approx((0, HUB_REACH_M), abs=0.01)
        assert np.linalg.norm(offsets_m - np.outer(along_m, axis), axis=1) == pytest.approx(2.4, abs=0.002)
        assert modes(tube) == {"absolute"}


def test_the_swept_volume_covers_its_tubes_and_no_other_azimuth(whole):
    (swept,) = whole.named("Beam of A1: public limit, swept")
    shadow = whole.shadow(swept)
    # A side that spans 10° falls short of the arc by 0.4%.
    assert all(
        shadow.buffer(0.004 * HUB_REACH_M).covers(whole.shadow(each))
        for each in whole.named("Beam of A1: public limit, at")
    )
    assert [shadow.covers(Point(each)) for each in [(100, 120), (20, 150), (150, 50), (0, -10)]] == [1, 0, 0, 0]
    assert whole.places_m(swept)[:, 2].max() == pytest.approx(1603 + HUB_REACH_M, abs=0.01)
    assert len(whole.named("Beam of A1: occupational limit")) == 3


def test_a_mute_sector_is_cut_out_of_the_sweep():
    study = site(antenna(HUB, min_elevation_deg=10))
    around = Export(study)
    muted = Export(with_measures(study, "signs mute_zones", mute_sectors="80-100; 170-190 below 60"))
    places = [Point(each) for each in [(100, 0), (0, -200), (0, -100), (-100, 0)]]
    for export, expected in ((around, [1, 1, 1, 1]), (muted, [0, 0, 1, 1])):
        faces = export.faces(export.named("Beam of A1: public limit, swept")[0])
        assert [intersects(faces, each).any() for each in places] == expected


def test_a_yagi_is_a_ball_and_a_weak_beam_only_a_line():
    export = Export(site(antenna(YAGI, centerline_height_m=6, east_m=7), antenna(VSAT, antenna="A2", power_w=1)))
    (ball,) = export.named("Beam of A1: public")
    # 100 W at 15 dBi, against 450/150 W/m².
    reach_m = math.sqrt(100 * 10**1.5 / (4 * math.pi * 3))
    assert np.linalg.norm(export.places_m(ball) - [7, 0, 6], axis=1) == pytest.approx(reach_m, abs=0.002)
    (weak,) = export.named("Beam of A2")
    assert "within both limits" in weak.findtext("name")
    assert (len(weak.findall(".//LineString")), weak.find(".//Polygon")) == (1, None)
    assert modes(ball) == {"relativeToGround"}
    assert "follow the terrain" in export.root.findtext("Document/description")


def test_buildings_are_extruded_and_areas_lie_on_their_levels(whole):
    _, building = whole.named("Office")
    assert (building.findtext("Polygon/extrude"), set(whole.places_m(building)[:, 2])) == ("1", {1612.192})
    assert Polygon(whole.places_m(building)[:, :2]).exterior.is_ccw
    (ground,) = whole.named("Keep-out area, public limit, on the ground")
    (roof,) = whole.named("Keep-out area, public limit, on the roof of Office")
    assert (modes(ground), whole.shadow(ground).covers(Point(3, 4))) == ({"clampToGround"}, True)
    assert whole.places_m(roof)[:, 2] == pytest.approx(1612.192, abs=0.2)
    assert whole.named("Keep-out area, occupational limit")
    (worst,) = whole.named("Worst place on the walls of “Office”")
    assert Polygon(BLOCK).exterior.distance(Point(whole.places_m(worst)[0, :2])) < 1


@pytest.mark.parametrize(("elevation_m", "roof_m", "center_m"), [(None, 20, 22), (100, 120, 122)])
def test_with_the_reference_point_on_a_roof_the_ground_is_below_it(elevation_m, roof_m, center_m):
    plan = SitePlan(buildings=(Building("Host", 0.0, -20.0, corners=YARD, id=1),))
    export = Export(site(antenna(VSAT, centerline_height_m=2), plan=plan, ground_elevation_m=elevation_m))
    assert [export.places_m(export.named(each)[0])[0, 2] for each in ("Host", "Antenna A1")] == [roof_m, center_m]


@pytest.mark.parametrize("name", [HOSTILE, "<b>R&amp;D</b> $[address] ]]>", "AT&T <5 m"])
def test_a_name_stays_text_and_reads_back(name):
    plan = SitePlan((Fence(name, YARD, 1, id=1),), (replace(OFFICE, name=name),))
    study = site(antenna(VSAT, antenna=name), plan=plan, station=name)
    export = Export(study)
    for text in (each.text for tag in ("name", "description", "value") for each in export.root.iter(tag)):
        assert not any(markup in text for markup in ("<script", "<b>", "$["))
    assert name in html.unescape(export.root.findtext("Document/description"))
    _, dish, fence, building = (each.choice for each in guesses_for(offered(export.content).features, study))
    assert (dish.role, fence.name, fence.stands_on, building.name) == (Role.ANTENNA, name, name, name)


def test_a_roof_that_was_raised_in_google_earth_comes_back_at_its_new_height(whole):
    study = site(antenna(VSAT), ground_elevation_m=1600)
    offer = offered(whole.content.replace(b",1612.192", b",1620"), study.details.place)
    assert [each.choice.height_m for each in guesses_for(offer.features, study)][-1] == 20
