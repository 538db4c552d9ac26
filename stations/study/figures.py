"""The numbers that a measure must keep to: their keys, their labels, and which way is stricter."""

from collections.abc import Callable
from dataclasses import dataclass

from stations.exposure import display

AROUND = "around_m"
FRONT = "front_m"
AXIS = "axis_m"
CLEAR = "clear_m"
CENTERLINE = "centerline_m"
ASSUMED_CENTERLINE = "assumed_centerline_m"
BEAM_ELEVATION = "beam_elevation_deg"
BEAM_UNDERSIDE = "beam_underside_m"
GROUND_DROP = "ground_drop_m"
MINUTES = "minutes"


def degrees(angle_deg: float) -> str:
    return f"{display.plain(round(angle_deg, 2))}°"


def minutes(time_min: float) -> str:
    return f"{display.rounded_down(time_min, 2)} minutes"


@dataclass(frozen=True)
class FigureKind:
    label: str
    show: Callable[[float], str] = display.keep_out
    larger_is_stricter: bool = True


_KINDS = {
    AROUND: FigureKind("distance all around"),
    FRONT: FigureKind("distance in front"),
    AXIS: FigureKind("distance along the beam"),
    CLEAR: FigureKind("clear distance"),
    CENTERLINE: FigureKind("centerline height"),
    ASSUMED_CENTERLINE: FigureKind("assumed centerline height"),
    BEAM_ELEVATION: FigureKind("lowest elevation", degrees, larger_is_stricter=False),
    BEAM_UNDERSIDE: FigureKind("clear height under the antenna", display.entered_length, larger_is_stricter=False),
    GROUND_DROP: FigureKind("drop to the ground where people stand", display.entered_length),
    MINUTES: FigureKind("time in any six minutes", minutes, larger_is_stricter=False),
}


def at_elevation(key: str, elevation_deg: float) -> str:
    """The key of a figure that is given for each elevation."""
    return f"{key}@{elevation_deg:g}"


def by_elevation(figures: dict[str, float], key: str) -> dict[float, float]:
    rows = {float(name.partition("@")[2]): value for name, value in figures.items() if name.startswith(f"{key}@")}
    return dict(sorted(rows.items()))


def kind_of(key: str) -> FigureKind:
    name, _, elevation = key.partition("@")
    kind = _KINDS[name]
    return FigureKind(f"{kind.label} at {elevation}°", kind.show, kind.larger_is_stricter) if elevation else kind
