"""Between degrees on WGS 84 and meters east and north of a site's reference point."""

import numpy as np
from numpy.typing import NDArray

from stations.exposure.pointing import Place

Array = NDArray[np.float64]

_EQUATORIAL_RADIUS_M = 6_378_137.0
_FLATTENING = 1 / 298.257223563
_ECCENTRICITY_SQUARED = _FLATTENING * (2 - _FLATTENING)
# Each round gains a factor of at least a thousand, within 100 km.
_ROUNDS = 4


class Frame:
    """The level plane at the reference point. Places are taken at its elevation, so lengths are those on the ground.

    Arrays have a row for each place: longitude and latitude, or east and north.
    """

    def __init__(self, reference: Place) -> None:
        self._elevation_m = reference.elevation_m
        self._origin_m = self._from_earth_center_m(np.array([[reference.longitude, reference.latitude]]))
        longitude, latitude = np.radians([reference.longitude, reference.latitude])
        east = np.array([-np.sin(longitude), np.cos(longitude), 0.0])
        up = np.array([np.cos(latitude) * np.cos(longitude), np.cos(latitude) * np.sin(longitude), np.sin(latitude)])
        self._axes = np.array([east, np.cross(up, east), up])

    def meters(self, degrees: Array) -> Array:
        return self._east_north_up_m(degrees)[:, :2]

    def distances_m(self, degrees: Array) -> Array:
        """In a straight line, as the far side of the earth also lies under the plane's middle."""
        return np.asarray(np.linalg.norm(self._east_north_up_m(degrees), axis=1))

    def degrees(self, meters: Array) -> Array:
        aimed_m = np.column_stack([meters, np.zeros(len(meters))])
        for _ in range(_ROUNDS):
            x, y, z = (self._origin_m + aimed_m @ self._axes).T
            latitude = np.arctan2(z, np.hypot(x, y) * (1 - _ECCENTRICITY_SQUARED))
            degrees = np.degrees(np.column_stack([np.arctan2(y, x), latitude]))
            aimed_m[:, :2] += meters - self.meters(degrees)
        return np.asarray(degrees)

    def _east_north_up_m(self, degrees: Array) -> Array:
        return np.asarray((self._from_earth_center_m(degrees) - self._origin_m) @ self._axes.T)

    def _from_earth_center_m(self, degrees: Array) -> Array:
        longitude, latitude = np.radians(degrees[:, 0]), np.radians(degrees[:, 1])
        normal_m = _EQUATORIAL_RADIUS_M / np.sqrt(1 - _ECCENTRICITY_SQUARED * np.sin(latitude) ** 2)
        from_axis_m = (normal_m + self._elevation_m) * np.cos(latitude)
        poleward_m = (normal_m * (1 - _ECCENTRICITY_SQUARED) + self._elevation_m) * np.sin(latitude)
        return np.column_stack([from_axis_m * np.cos(longitude), from_axis_m * np.sin(longitude), poleward_m])
