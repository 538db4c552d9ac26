"""Where an antenna points: look angles to a geostationary satellite, and the range that it sweeps."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from .display import plain
from .findings import Finding, RefusedInputError, error, raise_if_errors, warning
from .inputs import AntennaInputs

ORBIT_RADIUS_M = 42_164_170.0
_EQUATORIAL_RADIUS_M = 6_378_137.0
_FLATTENING = 1 / 298.257223563
_LOWEST_ELEVATION_DEG = 0.001


@dataclass(frozen=True)
class Place:
    latitude: float
    longitude: float
    elevation_m: float = 0.0


@dataclass(frozen=True)
class Pointing:
    """Azimuths run clockwise from true north. With nothing known, it is anywhere above the horizon."""

    azimuth_from_deg: float = 0.0
    azimuth_span_deg: float = 360.0
    min_elevation_deg: float = 0.0
    max_elevation_deg: float = 90.0

    def angles_off_axis_deg(self, bearing_deg: float, elevation_deg: float) -> tuple[float, float]:
        """The least and the greatest angle between a direction and the beam, over every pointing."""
        up, level = math.sin(math.radians(elevation_deg)), math.cos(math.radians(elevation_deg))
        nearest = self._least_angle_deg(up, level * math.cos(math.radians(self.azimuth_gap_deg(bearing_deg))))
        opposite = self._least_angle_deg(-up, level * math.cos(math.radians(self.azimuth_gap_deg(bearing_deg + 180))))
        return nearest, max(nearest, 180 - opposite)

    def azimuth_gap_deg(self, bearing_deg: float) -> float:
        """How far a bearing lies outside the swept azimuths."""
        past_start = (bearing_deg - self.azimuth_from_deg) % 360
        return max(0.0, min(past_start - self.azimuth_span_deg, 360 - past_start))

    def raised_to(self, elevation_deg: float) -> "Pointing":
        """The same azimuths, never below this elevation."""
        return replace(
            self,
            min_elevation_deg=max(self.min_elevation_deg, elevation_deg),
            max_elevation_deg=max(self.max_elevation_deg, elevation_deg),
        )

    def _least_angle_deg(self, up: float, ahead: float) -> float:
        low, high = math.radians(self.min_elevation_deg), math.radians(self.max_elevation_deg)
        elevations = (low, high, min(max(math.atan2(up, ahead), low), high))
        cosine = max(up * math.sin(each) + ahead * math.cos(each) for each in elevations)
        return math.degrees(math.acos(min(max(cosine, -1), 1)))


def look_angles_deg(place: Place, satellite_longitude_deg: float) -> tuple[float, float]:
    """Azimuth and elevation on WGS 84, with no refraction.

    >>> [round(each, 2) for each in look_angles_deg(Place(61.2, -149.9), -139)]
    [167.6, 20.1]
    """
    latitude, apart = math.radians(place.latitude), math.radians(satellite_longitude_deg - place.longitude)
    sine, cosine, squared = math.sin(latitude), math.cos(latitude), _FLATTENING * (2 - _FLATTENING)
    normal_m = _EQUATORIAL_RADIUS_M / math.sqrt(1 - squared * sine**2)
    outward_m = ORBIT_RADIUS_M * math.cos(apart) - (normal_m + place.elevation_m) * cosine
    poleward_m = -(normal_m * (1 - squared) + place.elevation_m) * sine
    east_m = ORBIT_RADIUS_M * math.sin(apart)
    north_m, up_m = poleward_m * cosine - outward_m * sine, outward_m * cosine + poleward_m * sine
    return math.degrees(math.atan2(east_m, north_m)) % 360, math.degrees(math.atan2(up_m, math.hypot(east_m, north_m)))


def pointing_errors(antenna: AntennaInputs) -> Iterator[Finding]:
    by_satellite, by_azimuth = antenna.satellite_longitude_deg is not None, antenna.azimuth_from_deg is not None
    if antenna.satellite_arc_end_deg is not None and not by_satellite:
        yield error("missing", "satellite_longitude_deg", "Give the satellite longitude at which the arc starts.")
    if antenna.azimuth_to_deg is not None and not by_azimuth:
        yield error("missing", "azimuth_from_deg", "Give the azimuth at which the range starts.")
    if by_satellite and by_azimuth:
        yield error("pointing_twice", "azimuth_from_deg", "Give a satellite longitude or an azimuth, not both.")
    if antenna.non_geostationary and (by_satellite or by_azimuth):
        message = "A non-geostationary antenna points anywhere above its minimum. Clear the satellite and the azimuths."
        yield error("pointing_twice", "non_geostationary", message)


def pointing_of(antenna: AntennaInputs, place: Place | None) -> Pointing:
    """An entered minimum elevation counts where it is below the satellite's."""
    entered_deg = antenna.min_elevation_deg
    if antenna.satellite_longitude_deg is not None:
        start, span, low, high = _toward_satellites(antenna, antenna.satellite_longitude_deg, place)
        return Pointing(start, span, min(low, entered_deg or low), high)
    if antenna.azimuth_from_deg is None:
        return Pointing(min_elevation_deg=entered_deg or 0.0)
    span = 0.0 if antenna.azimuth_to_deg is None else antenna.azimuth_to_deg - antenna.azimuth_from_deg
    return Pointing(antenna.azimuth_from_deg, 360.0 if abs(span) == 360 else span % 360, entered_deg or 0.0)


def _toward_satellites(antenna: AntennaInputs, first_deg: float, place: Place | None) -> tuple[float, ...]:
    if place is None:
        message = "A satellite longitude needs the station's latitude and longitude."
        raise RefusedInputError([error("missing", "satellite_longitude_deg", message)])
    last_deg = first_deg if antenna.satellite_arc_end_deg is None else antenna.satellite_arc_end_deg
    ends = [look_angles_deg(place, each) for each in (first_deg, last_deg)]
    below = {"satellite_arc_end_deg": last_deg, "satellite_longitude_deg": first_deg}
    raise_if_errors(
        error(
            "below_horizon",
            name,
            f"A satellite at {longitude_text(longitude)} is {plain(abs(elevation), 3)}° below this station's horizon. "
            "Check both longitudes: west takes a W or a minus sign.",
        )
        for longitude, name in {longitude: name for name, longitude in below.items()}.items()
        if (elevation := look_angles_deg(place, longitude)[1]) < _LOWEST_ELEVATION_DEG
    )
    # Seen from the north the arc passes through south, and from the south through north.
    turn = 180 if place.latitude < 0 else 0
    start, end = sorted((azimuth + turn) % 360 for azimuth, _ in ends)
    west, east = sorted((each - place.longitude + 180) % 360 - 180 for each in (first_deg, last_deg))
    elevations = [elevation for _, elevation in ends]
    highest = look_angles_deg(place, place.longitude)[1] if west < 0 < east else max(elevations)
    return (start - turn) % 360, end - start, min(elevations), highest


def longitude_text(longitude_deg: float) -> str:
    return f"{plain(abs(longitude_deg))}° {'W' if longitude_deg < 0 else 'E'}"


def satellites_text(antenna: AntennaInputs) -> str:
    ends = (antenna.satellite_longitude_deg, antenna.satellite_arc_end_deg)
    return " to ".join(longitude_text(each) for each in ends if each is not None)


def pointing_warnings(antenna: AntennaInputs, pointing: Pointing) -> Iterator[Finding]:
    if antenna.min_elevation_deg and antenna.min_elevation_deg > pointing.min_elevation_deg + 0.05:
        message = (
            f"The satellite is as low as {plain(pointing.min_elevation_deg, 4)}°, under the minimum elevation of "
            f"{plain(antenna.min_elevation_deg)}°. The lower is used: check both."
        )
        yield warning("satellite_under_minimum", "min_elevation_deg", message)
    if -antenna.base_height_m > antenna.ground_offset_m and antenna.base_height_m < 0:
        message = (
            f"The antenna stands {plain(-antenna.base_height_m)} m below the reference point, but its clear distance "
            "and keep-out area are for lower ground. If people stand at the reference level, enter that as the "
            "ground offset."
        )
        yield warning("ground_above_base", "ground_offset_m", message)
    if 180 < pointing.azimuth_span_deg < 360 and pointing.azimuth_from_deg + pointing.azimuth_span_deg > 360:
        message = f"Taken clockwise, the azimuths span {plain(pointing.azimuth_span_deg, 4)}° through north."
        yield warning("azimuths_reversed", "azimuth_to_deg", f"{message} Check their order.")
