"""What reading and writing share: KML's altitude modes, and the marks by which our own export is known again."""

from enum import StrEnum


class AltitudeMode(StrEnum):
    CLAMPED = "clampToGround"
    RELATIVE = "relativeToGround"
    ABSOLUTE = "absolute"


class Mark(StrEnum):
    """The names of ExtendedData in an export. Exported files outlive a release, so never rename one."""

    KIND = "radhaz_kind"
    HEIGHT = "radhaz_height_m"
    FOOT = "radhaz_foot_m"
    ROOF_ACCESS = "radhaz_roof_access"
    INSIDE_ACCESS = "radhaz_inside_access"
    TIER = "radhaz_tier"
    STANDS_ON = "radhaz_stands_on"
    # The altitude as written, which shows whether someone has since changed it.
    ALTITUDE = "radhaz_altitude"
    # KML's rings run counterclockwise. This marks one that was turned around for that.
    REVERSED = "radhaz_reversed"


class OwnKind(StrEnum):
    FENCE = "fence"
    BUILDING = "building"
    POINT = "point"
    ANTENNA = "antenna"
    REFERENCE = "reference"
    CALCULATED = "calculated"


def altitude_mark(mode: AltitudeMode, altitude_m: float) -> str:
    return f"{mode} {altitude_m:.3f}"
