"""Putting what is on the plan onto the globe, at the right altitude."""

from collections.abc import Sequence
from xml.etree.ElementTree import Element

import numpy as np
from shapely import Polygon

from stations.exposure.pointing import Place
from stations.study import Study
from stations.study.plan.places import ground_level_m, lowest_foot_m
from stations.study.plan.records import Building, Corner

from ..frame import Array, Frame
from ..terms import AltitudeMode
from . import elements


class Globe:
    """Altitudes are above sea level where the ground elevation is known. Otherwise they follow the terrain."""

    def __init__(self, study: Study, reference: Place) -> None:
        self._frame, self._plan = Frame(reference), study.plan
        self._elevation_m, self._ground_level_m = study.details.ground_elevation_m, ground_level_m(study.plan)
        self.mode = AltitudeMode.RELATIVE if self._elevation_m is None else AltitudeMode.ABSOLUTE

    def foot_m(self, place: Corner, at_most_m: float) -> float:
        """The ground's height above the reference point, under something whose lowest part is at this height."""
        foot_m = lowest_foot_m(self._plan, place)
        return min(self._ground_level_m if foot_m is None else foot_m, at_most_m)

    def roof_altitude_m(self, building: Building, over_m: float = 0.0) -> float:
        middle = Polygon(building.corners).representative_point()
        return self.altitude_m(building.height_m + over_m, self.foot_m((middle.x, middle.y), building.foot_m))

    def pin_altitude_m(self, place: Corner, height_m: float) -> float:
        return self.altitude_m(height_m, self.foot_m(place, height_m))

    def altitude_m(self, height_m: float, foot_m: float) -> float:
        if self._elevation_m is None:
            return height_m - foot_m
        return self._elevation_m + (height_m - self._ground_level_m)

    def positions(self, places_m: Array, foot_m: float) -> Array:
        """From rows of east, north and height above the reference point."""
        return np.column_stack([self._frame.degrees(places_m[:, :2]), places_m[:, 2] + self.altitude_m(0.0, foot_m)])

    def on_ground(self, corners: Sequence[Corner]) -> Array:
        return self.at_altitude(corners, 0.0)

    def at_altitude(self, corners: Sequence[Corner], altitude_m: float) -> Array:
        return np.column_stack([self._frame.degrees(np.array(corners, dtype=float)), np.full(len(corners), altitude_m)])

    def pin(self, place: Corner, altitude_m: float) -> Element:
        return elements.point(self.at_altitude([place], altitude_m), self.mode)

    def flat(self, rings: Sequence[Sequence[Corner]], altitude_m: float | None) -> Element:
        """With no altitude, it is draped on the terrain."""
        if altitude_m is None:
            return elements.polygon([self.on_ground(each) for each in rings], AltitudeMode.CLAMPED)
        return elements.polygon([self.at_altitude(each, altitude_m) for each in rings], self.mode)
