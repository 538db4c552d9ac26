"""A station as labeled lines of text, for showing what changed."""

from collections.abc import Iterator
from typing import Any

from radhaz_site.core.history import Change, changes_between
from stations.exposure.description import inputs_of
from stations.exposure.display import keep_out, listed, megahertz
from stations.exposure.inputs import AntennaInputs
from stations.exposure.limits import Tier
from stations.exposure.measures import MEASURES
from stations.exposure.results import RegionResult
from stations.study import AntennaStudy, Study
from stations.study.assessment import SurfaceAssessment, SurfaceKind
from stations.study.compliance import assessment_of
from stations.study.confirmation import describe_measures, pending_confirmations
from stations.study.figures import kind_of
from stations.study.plan.records import Access
from stations.typed.values import show_value

from .plan_history import describe_backdrop, describe_shapes
from .verdicts import antenna_names, density_text, upper_first

LabeledValues = dict[str, str]
NOT_TESTED = "not tested, as no one is said to go there"


def describe_record(record: Any, prefix: str = "", *, defaults: bool = True) -> LabeledValues:
    """Every described input that has a value."""
    return {
        upper_first(f"{prefix}{spec.label[0].lower()}{spec.label[1:]}") if prefix else spec.label: shown
        for name, spec in inputs_of(record.__class__).items()
        if (defaults or getattr(record, name) != spec.default) and (shown := show_value(spec, getattr(record, name)))
    }


def describe_antenna(inputs: AntennaInputs, prefix: str = "", *, defaults: bool = True) -> LabeledValues:
    values = describe_record(inputs, prefix, defaults=defaults)
    for number, frequency in enumerate(inputs.frequencies, 1):
        values |= describe_record(
            frequency, prefix if number == 1 else f"{prefix}frequency {number}, ", defaults=defaults
        )
    return values


def frequency_names(inputs: AntennaInputs) -> list[str]:
    return [megahertz(each.frequency_mhz or 0) for each in inputs.frequencies]


def antenna_changes(before: AntennaInputs, after: AntennaInputs) -> list[Change]:
    changes = changes_between(describe_antenna(before), describe_antenna(after))
    if len(after.frequencies) < len(before.frequencies):
        lists = (listed(frequency_names(inputs)) for inputs in (before, after))
        changes.insert(0, Change("Frequencies, with some removed", *lists))
    return changes or [Change("Inputs", "", "changed in the last digits")]


def describe_entered_inputs(inputs: AntennaInputs) -> LabeledValues:
    """Without the defaults, for an antenna that is added or removed whole."""
    return describe_antenna(inputs, defaults=False)


def describe_protection(study: Study) -> LabeledValues:
    values = describe_measures(study.measures)
    for antenna in (each for each in study.antennas if each.measures is not None):
        own = {"Measures": "none"} | describe_measures(study.measures_of(antenna))
        values |= {f"Antenna {antenna.name}, {what.lower()}": text for what, text in own.items()}
    return values | {f"Unused wording “{own.text}”": MEASURES[own.stands_for].label for own in study.own_measures}


def confirmation_changes(before: Study, after: Study) -> list[Change]:
    """The antennas whose confirmations are new, and each figure or fact that had lapsed."""
    earlier = {each.name: (each.confirmation, each.duty_cycle_confirmation) for each in before.antennas}
    names = [
        each.name
        for each in after.antennas
        if any(
            new and new not in earlier.get(each.name, ()) for new in (each.confirmation, each.duty_cycle_confirmation)
        )
    ]
    if not names:
        return []
    still_pending = [(each.antenna.name, each.is_duty_cycle) for each in pending_confirmations(after)]
    lapses = [
        Change(f"Antenna {each.antenna.name}, {lapse.what[0].lower()}{lapse.what[1:]}", lapse.confirmed, lapse.now)
        for each in pending_confirmations(before)
        if (each.antenna.name, each.is_duty_cycle) not in still_pending
        for lapse in each.lapses
    ]
    return [Change("Confirmed for", "", antenna_names(names)), *lapses]


def describe_reasons(study: Study) -> LabeledValues:
    return {f"Reason for “{warning.text}”": warning.reason for warning in study.warnings()}


def describe_inputs(study: Study) -> LabeledValues:
    values = describe_record(study.details)
    values["Antennas, in order"] = ", ".join(antenna.name for antenna in study.antennas)
    for antenna in study.antennas:
        values |= describe_antenna(antenna.inputs, f"Antenna {antenna.name}, ")
    for point in study.points:
        values |= describe_record(point.inputs, f"Point {point.name}, ")
    return values | describe_shapes(study.plan) | describe_backdrop(study.plan.backdrop)


def _figures(antenna: AntennaStudy) -> Iterator[tuple[str, str]]:
    result = antenna.result
    for region in result.regions:
        label = region.region.label.lower()
        yield label, f"{density_text(result, region.level)} mW/cm²" if region.level else "conceded"
        if region.cautious and region.cautious != region.level:
            yield f"{label}, conservative figure", f"{density_text(result, region.cautious)} mW/cm²"
    for tier in Tier:
        distance_m = result.cautious_safe_distance_m[tier]
        yield f"{tier.label} safe distance", keep_out(distance_m) if distance_m else "none needed"
    if result.clearance:
        yield "clear distance", keep_out(result.clearance.distance_m)


def _required_figures(study: Study) -> LabeledValues:
    """What each measure must keep to, without the tables by elevation."""
    return {
        f"Antenna {antenna.name}, {MEASURES[outcome.measure].label.lower()}, {kind.label}": kind.show(value)
        for antenna, place in zip(study.antennas, assessment_of(study).antennas, strict=True)
        for outcome in place.outcomes
        for key, value in outcome.figures.items()
        if "@" not in key and (kind := kind_of(key))
    }


def describe_figures(study: Study) -> LabeledValues:
    return {
        **_required_figures(study),
        **{f"Antenna {each.name}, {what}": text for each in study.antennas for what, text in _figures(each)},
        **{f"Point {each.name}, share of its limit": each.share_text for each in study.points},
        **{
            f"{each.name}, highest share of its limit": each.worst.share_text(each.tier)
            for each in assessment_of(study).surfaces
            if each.worst
        },
    }


def _verdict(region: RegionResult, tier: Tier) -> str:
    if region.exceeds(tier):
        return "exceeds"
    return "counts as over" if region.exceeds_only_conservatively(tier) else "within"


def describe_verdicts(study: Study) -> LabeledValues:
    regions = {
        f"Antenna {antenna.name}, {region.region.label.lower()}, {tier.label} limit": _verdict(region, tier)
        for antenna in study.antennas
        for region in antenna.result.regions
        for tier in Tier
    }
    points = {f"Point {each.name}": "exceeds" if each.exceeds else "within" for each in study.points}
    surfaces = {
        each.name: "exceeds" if each.exceeds else "within" for each in assessment_of(study).surfaces if each.worst
    }
    for building in study.plan.buildings:
        for kind, access in ((SurfaceKind.ROOF, building.roof_access), (SurfaceKind.WALLS, building.inside_access)):
            if access is Access.NO_ONE:
                surfaces[SurfaceAssessment(kind=kind, building=building.name).name] = NOT_TESTED
    return regions | points | surfaces
