"""The tables of off-axis levels and clear distances."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from stations.exposure import display
from stations.exposure.limits import W_M2_PER_MW_CM2, ByTier, Tier
from stations.exposure.off_axis import TABLE_ANGLES_DEG
from stations.exposure.results import OffAxisLevel
from stations.exposure.steps import Step
from stations.presentation.calculations.distances import clear_distance_step
from stations.presentation.verdicts import antenna_names, clearance_caution
from stations.study import AntennaStudy

from .summary import chunks

ANGLES = [f"{angle:g}°" for angle in TABLE_ANGLES_DEG]


@dataclass(frozen=True)
class OffAxisCell:
    digits: str
    # Empty unless the density has too many zeros for a narrow column.
    power_of_ten: str
    gain: str
    limits_exceeded: str


@dataclass(frozen=True)
class OffAxisRow:
    label: str
    cells: list[OffAxisCell]


def _off_axis_cell(level: OffAxisLevel, limits_w_m2: ByTier) -> OffAxisCell:
    density_mw_cm2 = level.density_w_m2 / W_M2_PER_MW_CM2
    if density_mw_cm2 >= 1e-3:
        limits_mw_cm2 = [limit / W_M2_PER_MW_CM2 for limit in limits_w_m2.values()]
        digits, power_of_ten = display.format_near_limit(density_mw_cm2, limits_mw_cm2, 3), ""
    else:
        digits, exponent = f"{density_mw_cm2:.2e}".split("e")
        power_of_ten = display.plain(int(exponent))
    exceeded = ""
    if level.density_w_m2 > limits_w_m2[Tier.OCCUPATIONAL]:
        exceeded = "both"
    elif level.density_w_m2 > limits_w_m2[Tier.PUBLIC]:
        exceeded = "public"
    return OffAxisCell(digits, power_of_ten, f"{display.plain(round(level.gain_dbi, 1) + 0.0)} dBi", exceeded)


def off_axis_rows(antennas: Sequence[AntennaStudy]) -> Iterator[OffAxisRow]:
    for antenna in antennas:
        for result in antenna.result.frequencies:
            frequency = display.megahertz(result.beam.frequency_mhz)
            label = f"{antenna.name}, {frequency}" if len(antennas) > 1 else frequency
            if result.off_axis:
                yield OffAxisRow(label, [_off_axis_cell(level, result.limit_w_m2) for level in result.off_axis])


@dataclass(frozen=True)
class ClearanceSection:
    equation: Step
    calculations: list[tuple[str, Step]]
    # Antenna names, and a row for each elevation.
    tables: list[tuple[list[str], list[tuple[str, list[tuple[str, bool]]]]]]
    cautions: list[str]


def clearance_section(every_antenna: Sequence[AntennaStudy]) -> ClearanceSection | None:
    antennas = [(each, each.result.clearance) for each in every_antenna if each.result.clearance]
    calculations = [
        (f"Antenna {each.name}, {display.plain(each.inputs.object_height_m)} m object", step)
        for each, _ in antennas
        if (step := clear_distance_step(each))
    ]
    if not calculations:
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
    return ClearanceSection(calculations[0][1], calculations, tables, cautions)
