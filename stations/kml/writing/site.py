"""The whole document: what stands on the site, and what is calculated for it."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

import shapely

from stations.exposure.display import share_of
from stations.exposure.limits import TIERS, Tier
from stations.exposure.pointing import Place
from stations.study import Study
from stations.study.compliance import assessment_of
from stations.study.plan.areas import keep_out_levels

from . import elements, styles, things
from .beams import CALCULATED, Beam
from .globe import Globe

# Each lies a little over the roof and over the one before, as a viewer flickers between surfaces in one plane.
_OVER_ROOF_M = {Tier.PUBLIC: 0.05, Tier.OCCUPATIONAL: 0.1}
_MAX_ANTENNAS_NAMED = 5
_KEY = "Amber can be over the public limit, and red over the occupational limit. The figures are the conservative ones."
_ABOVE_SEA_LEVEL = "Altitudes are above sea level, from the station's ground elevation."
_FOLLOWING_TERRAIN = (
    "The station has no ground elevation, so heights here follow the terrain, and a beam bends where the ground "
    "slopes. Enter the ground elevation and export again to see it straight."
)


def site_kml(study: Study, reference: Place) -> bytes:
    globe, plan = Globe(study, reference), study.plan
    beams = {f"Beam of {each.name}": Beam(each, study, globe).placemarks() for each in study.antennas}
    folders = elements.folders(
        {
            "Antennas": (things.antenna_placemark(each, study, globe) for each in study.antennas),
            "Points of interest": (things.point_placemark(each, globe) for each in study.points),
            "Fences": (things.fence_placemark(each, plan, globe) for each in plan.fences),
            "Buildings": (things.building_placemark(each, globe) for each in plan.buildings),
            "Keep-out areas": _keep_out_areas(study, globe),
            "Worst places": _worst_places(study, globe),
            "Beams": elements.folders(beams),
        }
    )
    sentences = [_KEY, _FOLLOWING_TERRAIN if study.details.ground_elevation_m is None else _ABOVE_SEA_LEVEL]
    if not study.antennas_add:
        sentences.append("These antennas are separate installations, so their exposures do not add.")
    features = [things.reference_placemark(globe), *folders]
    return elements.document(study.details.station, sentences, styles.ALL, features)


def _keep_out_areas(study: Study, globe: Globe) -> Iterator[Element]:
    for tier in TIERS:
        for level in keep_out_levels(study, tier):
            roof = level.building
            altitude_m = globe.roof_altitude_m(roof, _OVER_ROOF_M[tier]) if roof else None
            polygons = (
                globe.flat(
                    [shapely.get_coordinates(ring)[:-1].tolist() for ring in shapely.get_rings(each)], altitude_m
                )
                for each in shapely.get_parts(shapely.orient_polygons(level.area))
            )
            where = f"the roof of {roof.name}" if roof else "the ground"
            yield elements.placemark(
                f"Keep-out area, {tier.label} limit, on {where}",
                [f"It holds every place there where a person can be over the {tier.label} limit, at any pointing."],
                styles.KEEP_OUT[tier],
                CALCULATED,
                elements.collection(polygons),
            )


def _worst_places(study: Study, globe: Globe) -> Iterator[Element]:
    for surface in assessment_of(study).surfaces:
        if (worst := surface.worst) is None:
            continue
        sentences = [
            f"At most {share_of(worst.share[surface.tier])} the {surface.tier.label} limit, "
            f"{things.height_text(worst.height_m)}.",
            *(
                f"Antenna {name} gives {share_of(share)} the public limit."
                for name, share in worst.public_share_by_antenna[:_MAX_ANTENNAS_NAMED]
            ),
        ]
        if worst.conceded_to:
            sentences = [f"Conceded as over both limits, inside λ/2π of antenna {worst.conceded_to[0]}."]
        style = styles.EXCEEDS if surface.exceeds else styles.WITHIN
        place = (worst.east_m, worst.north_m)
        shape = globe.pin(place, globe.pin_altitude_m(place, worst.height_m))
        yield elements.placemark(f"Worst place on {surface.phrase}", sentences, style, CALCULATED, shape)
