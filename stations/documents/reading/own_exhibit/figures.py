"""An exhibit's printed figures, from its calculations and its summary."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from stations.exposure.regions import REGIONS

from ...found import FoundAntenna
from .printed import DISTANCE_RESULT, FREQUENCY, NUMBER, REGIONS_BY_LABEL, SAFE_DISTANCES, Figure, frequencies_at
from .rows import Row
from .summaries import summarized

_STEPS = {
    **REGIONS_BY_LABEL,
    **SAFE_DISTANCES,
    # With one antenna, each region has a title, and its steps are named without it.
    **{f"{label}, density": key for label, key in REGIONS_BY_LABEL.items()},
    "Transition region, density at its start": "transition",
    "Transition region, at its start": "transition",
    "Near field, extent": "near_field_extent_m",
    "Far field, at the nearest approach": "far_field",
    "Far field, density at the nearest approach": "far_field",
    "Far field, start": "far_field_start_m",
}
_WITH_2P_OVER_A = re.compile(r",? with 2P/A$")
_PLOT_CAPTION = re.compile(r"Figure \d+\. (.+): density on the beam")
_DENSITY_RESULT = re.compile(rf"= {NUMBER} mW/")


def add_figures(antennas: Sequence[FoundAntenna], rows: Sequence[Row]) -> None:
    for frequency, name, figure in (*summarized(antennas, rows), *_calculated(antennas, rows)):
        first = frequency.printed.setdefault(name, figure)
        if float(first.text) != float(figure.text) and name in REGIONS:
            doubt = f"The study also prints {figure.text} on page {figure.page}."
            frequency.printed[name] = replace(first, doubt=doubt, also_printed=(figure,))


def _calculated(antennas: Sequence[FoundAntenna], rows: Sequence[Row]) -> Iterator[Figure]:
    by_title = {f"{noun} {each.name}": each for each in antennas for noun in ("Antenna", "Antennas")}
    antenna, title = antennas[0] if len(antennas) == 1 else None, ""
    # Where each frequency's column starts, with its heading.
    columns = {0.0: ""}
    for row in rows:
        antenna = by_title.get(row.label, antenna)
        # The figures of an antenna whose name was misread must not go to the one before it.
        if len(antennas) > 1 and (caption := _PLOT_CAPTION.match(row.label)) and caption[1] not in by_title:
            antenna = None
        if not row.cells or (row.label in REGIONS_BY_LABEL and len(antennas) == 1):
            title = row.label if row.label in REGIONS_BY_LABEL else title
        if row.label in by_title and not row.cells:
            columns = {0.0: ""}
        elif row.cells and all(FREQUENCY.fullmatch(cell.text) for cell in row.cells):
            columns = {cell.left: cell.text for cell in row.cells}
        step = _WITH_2P_OVER_A.sub("", row.label)
        name = _STEPS.get(step) or _STEPS.get(f"{title}, {step.lower()}")
        if not (antenna and name):
            continue
        for heading, text in zip(columns.values(), row.texts(list(columns)), strict=True):
            result = (_DENSITY_RESULT if name in REGIONS else DISTANCE_RESULT).search(text)
            frequencies = frequencies_at(antenna, heading)
            if result and len(frequencies) == 1:
                yield frequencies[0], name, row.stated(result[1], text)
