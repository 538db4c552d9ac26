"""The figures of a measure that depend on the elevation: distances in front, and how high an occupied place may be."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from stations.exposure import display
from stations.exposure.evaluate import CLEARANCE_ELEVATIONS_DEG
from stations.presentation.verdicts import antenna_names, upper_first
from stations.study import figures as fig
from stations.study.assessment import MeasureOutcome
from stations.study.installation import Installation

_ROUND_DISTANCES_M = [step * 10**power for power in range(6) for step in (1, 2, 5)]
_DISTANCES_PER_TABLE = 4
_KEEP_OUT, _CLEAR = "Keep-out in front", "Clear distance"
# A steeper beam allows more, and the tangent has no value at the zenith.
_STEEPEST_DEG = 85.0


@dataclass(frozen=True)
class ElevationTable:
    """`antennas` is empty where the table needs no names."""

    antennas: str
    distance_headings: tuple[str, ...]
    height_headings: tuple[str, ...]
    rows: tuple[tuple[str, tuple[str, ...]], ...]


def elevation_tables(tested: Sequence[tuple[Installation, MeasureOutcome]], named: bool) -> list[ElevationTable]:
    """One for each antenna that has such figures. Antennas with the same figures share a table."""
    figures_by_installation: dict[Installation, dict[str, float]] = {}
    for installation, outcome in tested:
        if outcome.holds:
            figures_by_installation.setdefault(installation, {}).update(outcome.figures)
    names_by_table: dict[ElevationTable, list[str]] = {}
    for installation, figures in figures_by_installation.items():
        if table := _table(installation, figures):
            names_by_table.setdefault(table, []).append(installation.antenna.name)
    return [
        replace(table, antennas=upper_first(antenna_names(names)) if named else "")
        for table, names in names_by_table.items()
    ]


def _table(installation: Installation, figures: dict[str, float]) -> ElevationTable | None:
    distances_by_heading = _distance_columns(figures)
    height_distances_m = _height_distances_m(figures[fig.AXIS]) if fig.CLEAR in figures else []
    if not distances_by_heading and not height_distances_m:
        return None
    elevations_deg = [figures.get(fig.BEAM_ELEVATION, 0.0)]
    if not elevations_deg[0] and installation.measures.public_distance_m is None:
        elevations_deg += CLEARANCE_ELEVATIONS_DEG
    rows = tuple(
        (
            fig.degrees(elevation_deg) if elevation_deg else "Horizon",
            (
                *(each[elevation_deg] for each in distances_by_heading.values()),
                *(_height_text(installation, figures, elevation_deg, each) for each in height_distances_m),
            ),
        )
        for elevation_deg in elevations_deg
    )
    height_headings = tuple(f"At {display.entered_length(each)}" for each in height_distances_m)
    return ElevationTable("", tuple(distances_by_heading), height_headings, rows)


def _distance_columns(figures: dict[str, float]) -> dict[str, dict[float, str]]:
    """By heading and then by elevation. Two columns that agree print as one."""
    columns = {
        heading: {elevation_deg: display.keep_out(m) for elevation_deg, m in {0.0: figures[key], **distances_m}.items()}
        for key, heading in ((fig.FRONT, _KEEP_OUT), (fig.CLEAR, _CLEAR))
        if (distances_m := fig.by_elevation(figures, key))
    }
    if columns and columns.get(_KEEP_OUT) == columns.get(_CLEAR):
        return {"Keep-out and clear distance": columns[_CLEAR]}
    return columns


def _height_distances_m(safe_distance_m: float) -> list[int]:
    return [each for each in _ROUND_DISTANCES_M if each < safe_distance_m][-_DISTANCES_PER_TABLE:]


def _height_text(installation: Installation, figures: dict[str, float], elevation_deg: float, distance_m: float) -> str:
    """The height that is one diameter from the axis, Hc + x·tan α − D/cos α, rounded down."""
    size_m, elevation = installation.size_m, math.radians(min(elevation_deg, _STEEPEST_DEG))
    centerline_m = figures[fig.BEAM_UNDERSIDE] + size_m
    height_m = centerline_m + distance_m * math.tan(elevation) - size_m / math.cos(elevation)
    if height_m <= 0:
        return "Keep out"
    meters, feet = (display.rounded_down(each, 3) for each in (height_m, height_m / display.METERS_PER_FOOT))
    return f"{meters}{display.NBSP}m ({feet}{display.NBSP}ft)"
