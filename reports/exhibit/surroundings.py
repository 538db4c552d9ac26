"""Off-axis levels, and the clear distance in front of each antenna."""

from collections.abc import Iterator, Sequence

from stations.exposure import citations, display, off_axis
from stations.exposure.inputs import Shape
from stations.exposure.limits import W_M2_PER_MW_CM2, ByTier, Tier
from stations.exposure.results import OffAxisLevel
from stations.exposure.steps import Step
from stations.presentation.calculations.distances import clear_distance_step
from stations.presentation.drawings.site_figures import side_figure
from stations.presentation.verdicts import clearance_caution
from stations.study import AntennaStudy, Study

from .blocks import (
    FIGURE_WIDTH,
    ROWS_PER_TABLE,
    Block,
    Cell,
    Column,
    Equation,
    Equations,
    Figure,
    Formula,
    Minor,
    Run,
    Section,
    Strong,
    Table,
    TableStyle,
    Together,
    cell,
    chunks,
    header,
    lead_in,
    note,
    paragraph,
    row,
)
from .calculations import worked_lines
from .groups import AntennaGroup, grouped
from .naming import Naming
from .terms import MARKS_EXPLAINED, mark_of

_ANTENNAS_PER_CLEARANCE_TABLE = 4
_MOST_SIDE_VIEWS = 4
_ENVELOPES = {
    "Ku": "In the 14.0–14.5 GHz band the envelope is 32 − 25 log θ, and at least 0 dBi.",
    "Ka": (
        "In the Ka band the envelope is 32 − 25 log θ to 7°, 10.9 dBi to 9.2°, "
        "and then 35 − 25 log θ and at least 3 dBi."
    ),
    "other": "Outside the Ku and Ka bands the envelope is 32 − 25 log θ, and at least −10 dBi.",
}
# Antennas that share a clear distance: their title, the first of them, and its calculation.
Clearances = list[tuple[str, AntennaStudy, Step]]


def _off_axis_cell(level: OffAxisLevel, limits_w_m2: ByTier) -> Cell:
    density_mw_cm2 = level.density_w_m2 / W_M2_PER_MW_CM2
    exceeded = [tier for tier in Tier if level.density_w_m2 > limits_w_m2[tier]]
    density: Run
    if density_mw_cm2 >= 1e-3:
        digits = display.format_near_limit(density_mw_cm2, [each / W_M2_PER_MW_CM2 for each in limits_w_m2.values()], 3)
        density = Strong(digits + mark_of(exceeded)) if exceeded else digits
    else:
        digits, exponent = f"{density_mw_cm2:.2e}".split("e")
        density = Formula(f"{digits}×10^{{{display.plain(int(exponent))}}}")
    gain = f"{display.plain(round(level.gain_dbi, 1) + 0.0)} dBi"
    return Cell([[density], [Minor(gain)]], is_shaded=bool(exceeded))


def _envelope_sentences(antennas: Sequence[AntennaStudy]) -> str:
    beams = [each.beam for antenna in antennas for each in antenna.result.frequencies if each.beam.aperture]
    bands = {off_axis.envelope_band(beam.frequency_mhz) for beam in beams}
    sentences = [text for band, text in _ENVELOPES.items() if band in bands]
    if any(antenna.inputs.shape == Shape.RECTANGULAR for antenna in antennas):
        sentences.append("For a panel the gain is also at least g·min(1, λ/(πW sin θ))², as a ratio.")
    return " ".join(sentences)


def off_axis_section(groups: Sequence[AntennaGroup]) -> Iterator[Block]:
    rows = [
        row(
            (f"{group.label}, " if len(groups) > 1 else "") + display.megahertz(result.beam.frequency_mhz),
            *(_off_axis_cell(level, result.limit_w_m2) for level in result.off_axis),
        )
        for group in groups
        for result in group.first.result.frequencies
        if result.off_axis
    ]
    if not rows:
        return
    yield Section("Off-axis levels")
    yield lead_in(
        "The table gives the density at the start of the far field, in mW/cm², and the gain used, at each angle ",
        Formula("θ"),
        " from the axis. That gain is the higher of the main lobe, ",
        Formula("G − 12(θ/θ_{3})²"),
        f", and an envelope that follows {citations.GAIN_ENVELOPE}, but is never above the peak gain. Here ",
        Formula("θ_{3} = 70λ/W"),
        " degrees, and ",
        Formula("W"),
        f" is the narrower width of the aperture. {_envelope_sentences([group.first for group in groups])}",
    )
    angles = [f"{angle:g}°" for angle in off_axis.TABLE_ANGLES_DEG]
    columns = [Column(16, holds="antenna"), *[Column(84 / len(angles), is_numeric=True)] * len(angles)]
    for some in chunks(rows, ROWS_PER_TABLE):
        yield Table(columns, header("Angle off axis", *angles), some, TableStyle.DENSE)
    if any(each.is_shaded for of_case in rows for each in of_case.cells):
        yield note(MARKS_EXPLAINED)


def _clearances(study: Study) -> Clearances:
    """Antennas of one size and mounting share a clear distance, whatever their power."""
    alike = grouped(
        study.antennas, lambda each: (clear_distance_step(each), each.inputs.shape, clearance_caution(each))
    )
    return [(group.title_among(len(study.antennas)), group.first, step) for (step, *_), group in alike.items() if step]


def _cautions(study: Study) -> Iterator[Run]:
    naming, antennas = Naming(len(study.antennas)), study.antennas
    if assumed := [each.name for each in antennas if each.result.clearance and each.result.clearance.height_assumed]:
        yield from (" ", Strong(f"The centerline height{naming.for_(assumed)} is assumed, as D/2 + 1 m."))
    for why, group in grouped(antennas, lambda each: clearance_caution(each, in_rule_terms=True)).items():
        if why:
            yield from (" ", Strong(f"The clear distance{naming.for_(group.names)} {why}."))


def _calculations(clearances: Clearances) -> Table:
    rows = [
        row(
            f"{title}, {display.plain(antenna.inputs.object_height_m)} m object",
            Cell(worked_lines(step)),
        )
        for title, antenna, step in clearances
    ]
    return Table([Column(34), Column(66)], [], rows)


def _by_elevation(clearances: Clearances) -> Iterator[Table]:
    for some in chunks(clearances, _ANTENNAS_PER_CLEARANCE_TABLE):
        results = [clearance for _, antenna, _ in some if (clearance := antenna.result.clearance)]
        columns = [(dict(each.table), each.min_elevation_deg) for each in results]
        rows = [
            row(f"{display.plain(angle, 4)}°", *(_clear_distance(table, angle, lowest) for table, lowest in columns))
            for angle in sorted({angle for table, _ in columns for angle in table})
        ]
        yield Table(
            [Column(26), *[Column(74 / len(some))] * len(some)],
            header("Elevation (minimum in bold)", *(title for title, _, _ in some)),
            rows,
            stays_whole=True,
        )


def _clear_distance(table: dict[float, float], angle_deg: float, lowest_deg: float) -> Cell:
    text = display.keep_out(table[angle_deg]) if angle_deg in table else "–"
    return cell(Strong(text) if angle_deg == lowest_deg else text)


def _clear_distance_m(antenna: AntennaStudy) -> float:
    return antenna.result.clearance.distance_m if antenna.result.clearance else 0.0


def clearance_section(study: Study) -> Iterator[Block]:
    if not (clearances := _clearances(study)):
        return
    results = [each.result.clearance for each in study.antennas if each.result.clearance]
    is_always_clear = not any(distance_m for clearance in results for _, distance_m in clearance.table)
    always_clear = " The distance is zero at every elevation up to 50°, as the beam starts well above the object."
    explained = paragraph(
        "Beyond the clear distance, an object of height ",
        Formula("h"),
        " is at least one diameter below the beam axis. Here ",
        Formula("α"),
        " is the elevation, ",
        Formula("H_{c}"),
        " is the height of the aperture's center, and Δ is how much higher the object's ground or roof is than the "
        "antenna's.",
        always_clear if is_always_clear else "",
        *_cautions(study),
    )
    formula = Equations([Equation(clearances[0][2].definition)])
    yield Together([Section("Clear distance in front of the antenna"), explained, formula])
    yield _calculations(clearances)
    if not is_always_clear:
        yield from _by_elevation(clearances)
    if len(clearances) > _MOST_SIDE_VIEWS:
        clearances = [max(clearances, key=lambda each: _clear_distance_m(each[1]))]
        yield lead_in("The figure shows the longest of these distances.")
    for title, antenna, _ in clearances:
        yield Figure(*side_figure(antenna, title, FIGURE_WIDTH, in_rule_terms=True))


def clearance_in_brief(study: Study) -> Iterator[Block]:
    if clearances := _clearances(study):
        yield lead_in(
            "Beyond the clear distance, ",
            Formula(clearances[0][2].formula),
            ", an object of height ",
            Formula("h"),
            " in front of the antenna is one diameter below the beam.",
            *_cautions(study),
        )
        yield _calculations(clearances)
