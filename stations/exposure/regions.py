"""The exposure regions, each described once."""

from dataclasses import dataclass
from enum import StrEnum


class Zone(StrEnum):
    """Regions that the same measures protect."""

    STRUCTURE = "structure"
    BEAM = "beam"
    OFF_AXIS = "off_axis"


@dataclass(frozen=True)
class Region:
    key: str
    label: str
    phrase: str
    zone: Zone
    description: str


_REGIONS = (
    Region(
        "feed",
        "Feed",
        "the feed region",
        Zone.STRUCTURE,
        "All of the power passes through the small opening of the feed on its way to the reflector.",
    ),
    Region(
        "subreflector",
        "Subreflector",
        "the subreflector region",
        Zone.STRUCTURE,
        "The subreflector takes the whole output of the feed and spreads it over the main reflector.",
    ),
    Region(
        "reflector_surface",
        "Antenna surface",
        "the antenna surface",
        Zone.STRUCTURE,
        "The estimate at the surface is a multiple of the power averaged over the aperture.",
    ),
    Region(
        "ground",
        "Rim to ground",
        "the space between the rim and the ground",
        Zone.STRUCTURE,
        "Below the rim, the level is taken as that of an evenly lit aperture.",
    ),
    Region(
        "near_field",
        "Near field",
        "the near field",
        Zone.BEAM,
        "Close to the antenna the beam is a column about as wide as the aperture. "
        "Its peak level is taken to hold along the whole column.",
    ),
    Region(
        "transition",
        "Transition region",
        "the transition region",
        Zone.BEAM,
        "Past the near field the level on the axis falls in inverse proportion to distance, "
        "so it is highest where this region begins.",
    ),
    Region(
        "far_field",
        "Far field",
        "the far field",
        Zone.BEAM,
        "In the far field the level falls with the square of distance, so it is highest at the near end.",
    ),
    Region(
        "near_field_off_axis",
        "Near field, off axis",
        "the near field off axis",
        Zone.OFF_AXIS,
        "This covers places one diameter or more from the beam axis, short of the far field.",
    ),
    Region(
        "far_field_off_axis",
        "Far field, 1° off axis",
        "the far field 1° off axis",
        Zone.OFF_AXIS,
        "Away from the axis, the far-field level falls with the antenna's gain in that direction.",
    ),
)
REGIONS = {region.key: region for region in _REGIONS}
