"""The figures of a measure that depend on the elevation: distances in front, and how high an occupied place may be."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from stations.exposure import display
from stations.exposure.evaluate import CLEARANCE_ELEVATIONS_DEG
from stations.study import figures as fig
from stations.study.assessment import MeasureOutcome
from stations.study.installation import Installation

from .blocks import ROWS_PER_TABLE, Block, Column, Table, TableStyle, chunks, header, lead_in, row
from .naming import antennas_named, names_alone

_ROUND_DISTANCES_M = [step * 10**power for power in range(6) for step in (1, 2, 5)]
_DISTANCES_PER_TABLE = 4
_KEEP_OUT, _CLEAR = "Keep-out in front", "Clear distance"
# A steeper beam allows more, and the tangent has no value at the zenith.
_STEEPEST_DEG = 85.0
_ON_THE_LEVEL = "measured on the level in front of the antenna"
_HEIGHTS = "how high a person's head may be under the beam at each distance, measured from the antenna's base"

ByElevation = tuple[tuple[float, float], ...]
Heights = tuple[tuple[float, tuple[str, ...]], ...]


@dataclass(frozen=True)
class ElevationTable:
    """For the antennas that have the same figures. An elevation of zero is the horizon."""

    names: tuple[str, ...]
    # In meters, each under its heading.
    distances: tuple[tuple[str, ByElevation], ...]
    height_distances_m: tuple[int, ...]
    heights: Heights


def elevation_tables(tested: Sequence[tuple[Installation, MeasureOutcome]]) -> list[ElevationTable]:
    figures_by_installation: dict[Installation, dict[str, float]] = {}
    for installation, outcome in tested:
        if outcome.holds:
            figures_by_installation.setdefault(installation, {}).update(outcome.figures)
    names_by_table: dict[ElevationTable, list[str]] = {}
    for installation, figures in figures_by_installation.items():
        if table := _table(installation, figures):
            names_by_table.setdefault(table, []).append(installation.antenna.name)
    return [replace(table, names=tuple(names)) for table, names in names_by_table.items()]


def _table(installation: Installation, figures: dict[str, float]) -> ElevationTable | None:
    distances = _distance_columns(figures)
    height_distances_m = _height_distances_m(figures[fig.AXIS]) if fig.CLEAR in figures else ()
    if not distances and not height_distances_m:
        return None
    elevations_deg = [figures.get(fig.BEAM_ELEVATION, 0.0)]
    if not elevations_deg[0] and installation.measures.public_distance_m is None:
        elevations_deg += CLEARANCE_ELEVATIONS_DEG
    heights = tuple(
        (elevation_deg, tuple(_height_text(installation, figures, elevation_deg, each) for each in height_distances_m))
        for elevation_deg in elevations_deg
    )
    return ElevationTable((), tuple(distances.items()), height_distances_m, heights)


def _distance_columns(figures: dict[str, float]) -> dict[str, ByElevation]:
    """Two columns that print alike become one."""
    columns = {
        heading: tuple({0.0: figures[key], **distances_m}.items())
        for key, heading in ((fig.FRONT, _KEEP_OUT), (fig.CLEAR, _CLEAR))
        if (distances_m := fig.by_elevation(figures, key))
    }
    if len(columns) == 2 and len({tuple(display.keep_out(m) for _, m in each) for each in columns.values()}) == 1:
        return {"Keep-out and clear distance": columns[_CLEAR]}
    return columns


def _height_distances_m(safe_distance_m: float) -> tuple[int, ...]:
    return tuple(each for each in _ROUND_DISTANCES_M if each < safe_distance_m)[-_DISTANCES_PER_TABLE:]


def _height_text(installation: Installation, figures: dict[str, float], elevation_deg: float, distance_m: float) -> str:
    """The height that is one diameter from the axis, Hc + x·tan α − D/cos α, rounded down."""
    size_m, elevation = installation.size_m, math.radians(min(elevation_deg, _STEEPEST_DEG))
    centerline_m = figures[fig.BEAM_UNDERSIDE] + size_m
    height_m = centerline_m + distance_m * math.tan(elevation) - size_m / math.cos(elevation)
    if height_m <= 0:
        return "Keep out"
    meters, feet = (display.rounded_down(each, 3) for each in (height_m, height_m / display.METERS_PER_FOOT))
    return f"{meters}{display.NBSP}m ({feet}{display.NBSP}ft)"


def _elevation(elevation_deg: float) -> str:
    return fig.degrees(elevation_deg) if elevation_deg else "Horizon"


def _at_distances(distances_m: Sequence[int]) -> list[str]:
    return [f"At {display.entered_length(each)}" for each in distances_m]


def _even_columns(first: Sequence[Column], count: int) -> list[Column]:
    return [*first, *[Column((100 - sum(each.width_percent for each in first)) / count)] * count]


def elevation_blocks(tables: Sequence[ElevationTable], antenna_count: int) -> Iterator[Block]:
    if len(tables) == 1:
        yield from _for_one(tables[0], is_named=len(tables[0].names) < antenna_count)
    else:
        yield from (*_distances_of_several(tables), *_heights_of_several(tables))


def _for_one(table: ElevationTable, *, is_named: bool) -> Iterator[Block]:
    contents = [f"distances by elevation, {_ON_THE_LEVEL}"] if table.distances else []
    contents += [_HEIGHTS] if table.height_distances_m else []
    opening = f"For {antennas_named(table.names)}, this" if is_named else "This"
    yield lead_in(f"{opening} table gives {'. It also gives '.join(contents)}.")
    headings = [*(heading for heading, _ in table.distances), *_at_distances(table.height_distances_m)]
    rows = [
        row(_elevation(angle), *(display.keep_out(dict(column)[angle]) for _, column in table.distances), *heights)
        for angle, heights in table.heights
    ]
    columns = _even_columns([Column(10)], len(headings))
    yield Table(columns, header("Elevation", *headings), rows, TableStyle.DENSE, stays_whole=True)


def _distances_of_several(tables: Sequence[ElevationTable]) -> Iterator[Block]:
    names_by_heading: dict[str, dict[tuple[str, ...], list[str]]] = {}
    for table in tables:
        for heading, column in table.distances:
            texts = tuple(display.rounded_up(distance_m) for _, distance_m in column)
            names_by_heading.setdefault(heading, {}).setdefault(texts, []).extend(table.names)
    elevations = [_elevation(each) for each in (0, *CLEARANCE_ELEVATIONS_DEG)]
    for heading, names_by_texts in names_by_heading.items():
        yield lead_in(f"This table gives the {heading.lower()} by elevation, in meters, {_ON_THE_LEVEL}.")
        yield Table(
            _even_columns([Column(22, holds="antenna")], len(elevations)),
            header("Antenna", *elevations),
            [row(names_alone(names), *texts) for texts, names in names_by_texts.items()],
            TableStyle.DENSE,
        )


def _heights_of_several(tables: Sequence[ElevationTable]) -> Iterator[Block]:
    names_by_distances: dict[tuple[int, ...], dict[Heights, list[str]]] = {}
    for table in tables:
        if table.height_distances_m:
            names_by_distances.setdefault(table.height_distances_m, {}).setdefault(table.heights, []).extend(
                table.names
            )
    if names_by_distances:
        yield lead_in(f"{'This table gives' if len(names_by_distances) == 1 else 'These tables give'} {_HEIGHTS}.")
    for distances_m, names_by_heights in names_by_distances.items():
        rows = [
            row(names_alone(names), _elevation(angle), *texts)
            for heights, names in names_by_heights.items()
            for angle, texts in heights
        ]
        columns = _even_columns([Column(22, holds="antenna"), Column(10)], len(distances_m))
        for some in chunks(rows, ROWS_PER_TABLE):
            yield Table(columns, header("Antenna", "Elevation", *_at_distances(distances_m)), some, TableStyle.DENSE)
