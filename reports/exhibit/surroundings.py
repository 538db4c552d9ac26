"""The tables of off-axis levels and clear distances."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from stations.exposure import display
from stations.exposure.off_axis import TABLE_ANGLES_DEG
from stations.presentation.calculations.distances import clear_distance_step
from stations.presentation.calculations.step import Step
from stations.presentation.verdicts import antenna_names, clearance_caution
from stations.study import AntennaStudy

from .summary import chunks

ANGLES = [f"{angle:g}°" for angle in TABLE_ANGLES_DEG]


@dataclass(frozen=True)
class OffAxisRow:
    label: str
    # The density, the gain, and which limit it exceeds, if any.
    levels: list[tuple[tuple[str, str], str, str]]


def _narrow(density_mw_cm2: float, limits: list[float]) -> tuple[str, str]:
    """The digits, and a power of ten where there would be too many zeros."""
    if density_mw_cm2 >= 1e-3:
        return display.against(density_mw_cm2, limits, 3), ""
    digits, power = f"{density_mw_cm2:.2e}".split("e")
    return digits, display.plain(int(power))


def off_axis_rows(antennas: Sequence[AntennaStudy]) -> Iterator[OffAxisRow]:
    for antenna in antennas:
        for result in antenna.result.frequencies:
            limits = result.limit_w_m2
            levels = [
                (
                    _narrow(each.density_w_m2 / 10, [limit / 10 for limit in limits.values()]),
                    f"{display.plain(round(each.gain_dbi, 1) + 0.0)} dBi",
                    ("", "public", "both")[sum(each.density_w_m2 > limit for limit in limits.values())],
                )
                for each in result.off_axis
            ]
            if levels:
                label = f"{antenna.name}, " * (len(antennas) > 1) + display.megahertz(result.beam.frequency_mhz)
                yield OffAxisRow(label, levels)


@dataclass(frozen=True)
class ClearanceSection:
    equation: Step
    workings: list[tuple[str, Step]]
    # Antenna names, and a row for each elevation.
    tables: list[tuple[list[str], list[tuple[str, list[tuple[str, bool]]]]]]
    cautions: list[str]


def clearance_section(every_antenna: Sequence[AntennaStudy]) -> ClearanceSection | None:
    antennas = [(each, each.result.clearance) for each in every_antenna if each.result.clearance]
    workings = [
        (f"Antenna {each.name}, {display.plain(each.inputs.object_height_m)} m object", step)
        for each, _ in antennas
        if (step := clear_distance_step(each))
    ]
    if not workings:
        return None
    tables = []
    always_clear = not any(distance_m for _, clearance in antennas for _, distance_m in clearance.table)
    for group in chunks([] if always_clear else antennas, 4):
        distances = [(dict(clearance.table), clearance.min_elevation_deg) for _, clearance in group]
        rows = [
            (
                f"{display.plain(angle, 4)}°",
                [
                    (display.keep_out(table[angle]) if angle in table else "–", angle == lowest)
                    for table, lowest in distances
                ],
            )
            for angle in sorted({angle for table, _ in distances for angle in table})
        ]
        tables.append(([each.name for each, _ in group], rows))
    cautions = []
    if assumed := [each.name for each, clearance in antennas if clearance.height_assumed]:
        cautions.append(f"For {antenna_names(assumed)} the centerline height is assumed, as D/2 + 1 m.")
    cautions += (
        f"For antenna {a.name} the clear distance {why}." for a, _ in antennas if (why := clearance_caution(a))
    )
    return ClearanceSection(workings[0][1], workings, tables, cautions)
