"""Drawn sites for tests."""

from dataclasses import replace

from stations.study.plan.records import Building, Fence, SitePlan
from tests.antennas import HUB, antenna
from tests.helpers import study_of, with_measures

FENCED = "signs fence beam_clear training power_off"
LOCKED_ROOF = "signs locked_roof beam_clear training power_off"


def rectangle(west_m, south_m, east_m, north_m):
    return ((west_m, south_m), (east_m, south_m), (east_m, north_m), (west_m, north_m))


def fence(*edges_m, name="Compound", **more):
    return Fence(name, rectangle(*edges_m), **more)


def building(*edges_m, height_m, name="Offices", **more):
    return Building(name, height_m, corners=rectangle(*edges_m), **more)


def hub(**changes):
    """2.4 m and 100 W, facing south from 10° up. Its near field is 57.5 W/m², and its clear distance 12.69 m."""
    placed = {"feed_diameter_cm": 15, "azimuth_from_deg": 180, "min_elevation_deg": 10, "centerline_height_m": 2.2}
    return antenna({**HUB, **placed}, **changes)


def drawn(*things, keys=FENCED, points=(), details=(), **numbers):
    """Antennas, fences and buildings. Shapes are numbered from 1 in their own kind, and the measures are as built."""
    fences, buildings = (
        tuple(replace(each, id=number) for number, each in enumerate((e for e in things if isinstance(e, shape)), 1))
        for shape in (Fence, Building)
    )
    antennas = [each for each in things if not isinstance(each, Fence | Building)]
    study = replace(study_of(*antennas, points=points, **dict(details)), plan=SitePlan(fences, buildings))
    return with_measures(study, keys, **{"measures_basis": "as_built", **numbers})
