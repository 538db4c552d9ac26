"""One drawn site and its variations, for the tests of what is printed."""

import math
from dataclasses import replace

from stations.study.plan.records import Access, Building, Fence, SitePlan
from tests.antennas import HUB, antenna
from tests.drawn_sites import FENCED, rectangle
from tests.helpers import study_of, with_measures

CONTACT = "Operations, 555-0100"


def ring(count, radius_m, east_m=0):
    angles = (2 * math.pi * step / count for step in range(count))
    return tuple((round(east_m + radius_m * math.sin(a), 3), round(radius_m * math.cos(a), 3)) for a in angles)


def hub(**changes):
    """It points south, no lower than 20°."""
    pointing = {"min_elevation_deg": 20, "azimuth_from_deg": 150, "azimuth_to_deg": 210, "centerline_height_m": 2}
    return antenna(HUB, **{**pointing, **changes})


COMPOUND = Fence("Compound", rectangle(-8, -14, 8, 6), id=1)
SHED = Building("Equipment shed", 3, 0, Access.NO_ONE, Access.WORKERS, rectangle(11, -2, 19, 6), id=2)
OFFICE = Building("Office", 6, corners=rectangle(-20, -48, 4, -34), id=3)
# The beam passes through it.
TOWER = Building("Tower", 30, corners=rectangle(10, -52, 26, -38), id=4)


def drawn_study(*antennas, fences=(COMPOUND,), buildings=(SHED, OFFICE), measures=FENCED, mute_sectors="", **details):
    study = study_of(*(antennas or [hub()]), **{"contact": CONTACT, **details})
    study = replace(study, plan=SitePlan(tuple(fences), tuple(buildings)))
    return with_measures(study, measures, mute_sectors=mute_sectors)
