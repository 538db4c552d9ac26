"""What stands on a site, marked so that an import knows it again."""

from collections.abc import Sequence
from xml.etree.ElementTree import Element

from shapely import LinearRing

from stations.exposure.display import entered_length, share_of
from stations.exposure.limits import Tier
from stations.presentation.site import pointing_row
from stations.study import AntennaStudy, PointStudy, Study
from stations.study.geometry import emitter_of
from stations.study.plan.records import Access, Building, Corner, Fence, SitePlan

from ..terms import AltitudeMode, Mark, OwnKind, altitude_mark
from . import elements, styles
from .beams import center_height_m
from .globe import Globe

# A viewer flickers between two surfaces that lie in one plane.
_FENCE_OVER_ROOF_M = 0.15


def height_text(height_m: float) -> str:
    side = "below" if height_m < 0 else "above"
    return f"{entered_length(round(abs(height_m), 2))} {side} the reference point"


def reference_placemark(globe: Globe) -> Element:
    shape = elements.point(globe.on_ground([(0.0, 0.0)]), AltitudeMode.CLAMPED)
    sentences = ["The station's coordinates. Every position on its plan is measured from here."]
    return elements.placemark("Reference point", sentences, styles.REFERENCE, {Mark.KIND: OwnKind.REFERENCE}, shape)


def antenna_placemark(antenna: AntennaStudy, study: Study, globe: Globe) -> Element:
    row, height_m = pointing_row(antenna), center_height_m(emitter_of(antenna, study.measures_of(antenna)))
    assumed = " That height is assumed." if antenna.inputs.centerline_height_m is None else ""
    sentences = [f"Its center is {height_text(height_m)}.{assumed}", f"Azimuth: {row.azimuth}"]
    if antenna.inputs.has_aperture:
        sentences.append(f"Elevation: {row.elevation}")
    place = (antenna.inputs.east_m, antenna.inputs.north_m)
    shape = globe.pin(place, globe.altitude_m(height_m, globe.foot_m(place, antenna.inputs.base_height_m)))
    marks = {Mark.KIND: OwnKind.ANTENNA}
    return elements.placemark(f"Antenna {antenna.name}", sentences, styles.ANTENNA, marks, shape)


def point_placemark(point: PointStudy, globe: Globe) -> Element:
    tier, height_m, place = Tier(point.inputs.tier), point.inputs.height_m, point.inputs.east_north_m
    sentences = [
        f"A point of interest for {tier.people}, {height_text(height_m)}.",
        f"At worst it gets {share_of(point.result.share[tier])} the {tier.label} limit.",
    ]
    altitude_m = globe.pin_altitude_m(place, height_m)
    marks = {
        Mark.KIND: OwnKind.POINT,
        Mark.HEIGHT: repr(height_m),
        Mark.TIER: tier,
        Mark.ALTITUDE: altitude_mark(globe.mode, altitude_m),
    }
    style = styles.EXCEEDS if point.exceeds else styles.WITHIN
    return elements.placemark(point.name, sentences, style, marks, globe.pin(place, altitude_m))


def _counterclockwise(corners: Sequence[Corner]) -> tuple[Sequence[Corner], dict[Mark, str]]:
    """The first corner stays first."""
    return (corners, {}) if LinearRing(corners).is_ccw else ([corners[0], *corners[:0:-1]], {Mark.REVERSED: "yes"})


def fence_placemark(fence: Fence, plan: SitePlan, globe: Globe) -> Element:
    roof, (corners, marks) = plan.building_of(fence), _counterclockwise(fence.corners)
    marks = {Mark.KIND: OwnKind.FENCE, Mark.STANDS_ON: roof.name if roof else "", **marks}
    altitude_m = globe.roof_altitude_m(roof, _FENCE_OVER_ROOF_M) if roof else None
    sentences = [f"A fence on the roof of {roof.name}." if roof else "A fence on the ground."]
    return elements.placemark(fence.name, sentences, styles.FENCE, marks, globe.flat([corners], altitude_m))


def building_placemark(building: Building, globe: Globe) -> Element:
    corners, marks = _counterclockwise(building.corners)
    altitude_m = globe.roof_altitude_m(building)
    marks = {
        Mark.KIND: OwnKind.BUILDING,
        Mark.HEIGHT: repr(building.height_m),
        Mark.FOOT: repr(building.foot_m),
        Mark.ROOF_ACCESS: building.roof_access,
        Mark.INSIDE_ACCESS: building.inside_access,
        Mark.ALTITUDE: altitude_mark(globe.mode, altitude_m),
        **marks,
    }
    sentences = [
        f"Its roof is {height_text(building.height_m)}.",
        f"Who can be on the roof: {Access(building.roof_access).label}",
        f"Who can be inside: {Access(building.inside_access).label}",
    ]
    shape = elements.polygon([globe.at_altitude(corners, altitude_m)], globe.mode, is_extruded=True)
    return elements.placemark(building.name, sentences, styles.BUILDING, marks, shape)
