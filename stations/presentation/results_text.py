"""An antenna's results as a table for a terminal."""

import textwrap

from stations.exposure import display
from stations.exposure.limits import Tier
from stations.study import AntennaStudy, PointStudy
from stations.study.outcomes import Outcome

from . import verdicts


def wrapped(text: str, width: int, indent: int) -> list[str]:
    margin = " " * indent
    return textwrap.wrap(text, width, initial_indent=margin, subsequent_indent=margin)


def antenna_text(station: str, antenna: AntennaStudy, outcome: Outcome | None = None) -> str:
    result = antenna.result
    lines = [" / ".join(filter(None, (station, antenna.name)))]
    for each in result.frequencies:
        beam = each.beam
        power_and_gain = (
            f"{display.figure(beam.flange_power_w)} W at the flange, {display.decibels(beam.gain_dbi)} dBi, "
        )
        lines.append(
            f"  {display.megahertz(beam.frequency_mhz)}: {'' if beam.is_eirp_only else power_and_gain}"
            f"EIRP {display.decibels(beam.eirp_dbw)} dBW"
        )
    lines.append(f"  {'Region':<24}{'mW/cm²':>12}{'Public':>22}{'Occupational':>22}")
    for region in result.regions:
        level = region.level
        shares = (
            f"{display.percent(level.share[tier]) if level else ''} {'EXCEEDS' if region.exceeds(tier) else ' within'}"
            for tier in Tier
        )
        density = verdicts.density_text(result, level) if level else "conceded"
        lines.append(f"  {region.region.label:<24}{density:>12}" + "".join(f"{share:>22}" for share in shares))
    paragraphs = [verdicts.all_sentences(antenna), *(f"Warning: {finding.message}" for finding in result.findings)]
    if result.clearance:
        assumed = " Its centerline height is assumed." if result.clearance.height_assumed else ""
        paragraphs.insert(1, f"Clear distance in front: {verdicts.clear_distance_text(antenna)}.{assumed}")
    if outcome:
        paragraphs += [f"Station's status: {outcome.status.label.lower()}.", *(p.message for p in outcome.problems)]
    lines += ["\n".join(wrapped(each, 82, 2)) for each in paragraphs]
    return "\n".join(lines).replace(display.NBSP, " ")


def point_text(station: str, point: PointStudy) -> str:
    tier = point.inputs.tier
    verdict = "EXCEEDS" if point.exceeds else "within"
    name = " / ".join(filter(None, (station, point.name)))
    if point.concession:
        return f"Point {name}: {point.concession}, {verdict}"
    return f"Point {name}: {display.percent(point.result.share[tier])} of the {tier.label} limit, {verdict}"
