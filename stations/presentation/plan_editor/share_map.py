"""The map of the summed share of the limit, as outlines for the browser to fill."""

import math
from dataclasses import dataclass

import numpy as np
from contourpy import LineType, contour_generator
from numpy.typing import NDArray
from shapely import LineString

from stations.exposure.display import entered_length
from stations.exposure.limits import Tier
from stations.study import Study
from stations.study.plan.shares import Window, share_map

# Cells are fewer where antennas are many, as the work grows with both.
_MOST_CELLS = 32_000
_MOST_CELLS_TIMES_ANTENNAS = 1_000_000
_SMALLEST_CELL_M = 0.01
# The share beside a feed can be thousands, and would push a contour to the middle of the next cell.
_HIGHEST_TRACED = 4
_DETAIL_IN_CELLS = 0.1


@dataclass(frozen=True)
class Band:
    """The ground on which the share of a limit is over some level. Each is drawn over those before it."""

    style: str
    label: str
    tier: Tier
    share: float


BANDS = (
    Band("over-1-percent", "1%", Tier.PUBLIC, 0.01),
    Band("over-5-percent", "5%", Tier.PUBLIC, 0.05),
    Band("over-20-percent", "20%", Tier.PUBLIC, 0.2),
    Band("over-50-percent", "50%", Tier.PUBLIC, 0.5),
    Band("over-public", "Public limit", Tier.PUBLIC, 1),
    Band("over-occupational", "Occupational limit", Tier.OCCUPATIONAL, 1),
)


@dataclass(frozen=True)
class TracedMap:
    window: Window
    # An SVG path for each band's style. It counts cells east and north from the window's southwest corner.
    paths: dict[str, str]
    caption: str


def window_over(west_m: float, south_m: float, width_m: float, depth_m: float, antenna_count: int) -> Window:
    cells = min(_MOST_CELLS, _MOST_CELLS_TIMES_ANTENNAS // max(antenna_count, 1))
    cell_m = max(math.sqrt(width_m * depth_m / cells), max(width_m, depth_m) / math.sqrt(cells) / 2, _SMALLEST_CELL_M)
    columns, rows = (max(math.ceil(side_m / cell_m), 2) for side_m in (width_m, depth_m))
    return Window(west_m, south_m, cell_m, columns, rows)


def traced_map(study: Study, window: Window, height_m: float | None) -> TracedMap:
    if not study.antennas:
        return TracedMap(window, {}, "There is no map until the station has an antenna.")
    share = share_map(study, window, height_m).share
    paths = {band.style: outline_path(share[band.tier] / band.share) for band in BANDS}
    return TracedMap(window, paths, _caption(study, window, height_m))


def outline_path(ratios: NDArray[np.float64]) -> str:
    """Closed outlines around the cells that are over 1. Where they meet the window's edge, they close outside it."""
    padded = np.pad(np.pad(np.minimum(ratios, _HIGHEST_TRACED), 1, mode="edge"), 1)
    rows, columns = padded.shape
    tracer = contour_generator(np.arange(columns) - 1.5, np.arange(rows) - 1.5, padded, line_type=LineType.Separate)
    rings = (LineString(np.asarray(ring)).simplify(_DETAIL_IN_CELLS).coords[:-1] for ring in tracer.lines(1))
    return "".join(f"M{' '.join(f'{east:.1f} {north:.1f}' for east, north in ring)}Z" for ring in rings if ring)


def _caption(study: Study, window: Window, height_m: float | None) -> str:
    where = "up to head height over whatever is underfoot"
    if height_m is not None:
        where = f"at {entered_length(height_m)} above the reference point"
    summed = "The antennas are added" if study.antennas_add else "The highest of the separate installations is shown"
    subject = f"{summed}, each at its worst pointing," if len(study.antennas) > 1 else "It shows the worst pointing,"
    return f"{subject} {where}. Its cells are {entered_length(float(f'{window.cell_m:.2g}'))} wide."
