"""Verdicts in sentences, generated from the results for pages and exhibits alike."""

from collections.abc import Callable, Iterator, Sequence

from stations.exposure.display import counted, keep_out, listed, mw_cm2, permitted_eirp, permitted_power, share_of
from stations.exposure.equations import flange_power_w
from stations.exposure.inputs import powered_frequency
from stations.exposure.keep_out import beside_beam, over_past_clear_distance_m
from stations.exposure.limits import ByTier, Tier
from stations.exposure.regions import REGIONS, Zone
from stations.exposure.results import AntennaResult, Level, RegionResult
from stations.presentation.names import some_names
from stations.study import AntennaStudy, PointStudy, Study
from stations.study.assessing import KEEP_OUT
from stations.study.assessment import ComplianceStatus
from stations.study.compliance import ProtectionRequirement, assessment_of, requirements_of
from stations.study.confirmation import PendingConfirmation, pending_confirmations

_NEGLIGIBLY_LOWER = 0.99
ALWAYS_WITHIN = "the beam is within the limit at every distance"


def upper_first(text: str) -> str:
    return text[:1].upper() + text[1:]


def density_text(result: AntennaResult, level: Level) -> str:
    """In mW/cm², with the digits that it needs to be told from the limits."""
    return mw_cm2(level.density_w_m2, result.frequencies[level.frequencies[0]].limit_w_m2.values())


def conservative_basis(region: RegionResult) -> str:
    return "4P/A" if region.region.zone is Zone.STRUCTURE else "the efficiency that the gain implies"


def tested_headline(study: Study) -> str:
    """What the tests of the measures show, whoever has confirmed them."""
    assessment = assessment_of(study)
    if assessment.status is ComplianceStatus.EMPTY:
        return "No antennas yet"
    requirements = requirements_of(study)
    if unmet := [requirement for requirement in requirements if requirement.unmet]:
        verb = "needs" if len({requirement.subject for requirement in unmet}) == 1 else "need"
        return f"{_over_limit_places(unmet)} {verb} protection"
    if assessment.problems:
        return "A selected measure does not hold"
    if requirements:
        return f"These measures hold, and protect {_over_limit_places(requirements)}"
    places = [*(["point"] if study.points else []), *(["building"] if assessment.surfaces else [])]
    return "Every region is within both limits" + (f", and every {listed(places)} within its own" if places else "")


def _over_limit_places(requirements: Sequence[ProtectionRequirement]) -> str:
    only_regions = all(requirement.region.key in REGIONS for requirement in requirements)
    count = len({requirement.subject for requirement in requirements})
    return counted(count, "over-limit region" if only_regions else "over-limit place")


def headline(study: Study, pending: Sequence[PendingConfirmation] | None = None) -> str:
    """A caller that has the study's pending confirmations passes them, as they are slow to find."""
    if assessment_of(study).problems:
        return tested_headline(study)
    if pending := list(pending_confirmations(study) if pending is None else pending):
        what = "A duty cycle's basis" if all(each.is_duty_cycle for each in pending) else "The measures"
        return f"{what} must be confirmed for these figures"
    if requirements := requirements_of(study):
        return f"Complies with the chosen measures, which protect {_over_limit_places(requirements)}"
    return tested_headline(study)


def _limits(tier_labels: Sequence[str]) -> str:
    return "both limits" if len(tier_labels) == len(Tier) else f"the {tier_labels[0]} limit"


def spills_past_one_diameter(result: AntennaResult, tier: Tier) -> bool:
    """Whether the level there can exceed the limit, though the region for it does not."""
    beside = result.region("near_field_off_axis")
    return bool(beside and not beside.needs_measure(tier) and beside_beam(result, tier).share > 1)


def region_sentences(antenna: AntennaStudy) -> str:
    regions = antenna.result.regions
    computed = [each for each in regions if each.level]
    sentences = [
        f"{upper_first(each.region.phrase)} is conceded as over {each.concession.limits_exceeded}, "
        f"as no {each.concession.missing_input} is given."
        for each in regions
        if each.concession
    ]
    for group, what in (
        ([r for r in computed if r.exceeds(Tier.OCCUPATIONAL)], "both limits"),
        ([r for r in computed if r.exceeds(Tier.PUBLIC) and not r.exceeds(Tier.OCCUPATIONAL)], "the public limit only"),
    ):
        if group:
            names = upper_first(listed([each.region.phrase for each in group]))
            sentences.append(f"{names} {'exceeds' if len(group) == 1 else 'exceed'} {what}.")
    for region in computed:
        if (tiers := [tier.label for tier in Tier if region.exceeds_only_conservatively(tier)]) and region.cautious:
            sentences.append(
                f"With {conservative_basis(region)}, {region.region.phrase} comes to "
                f"{density_text(antenna.result, region.cautious)} mW/cm², so it counts as over {_limits(tiers)}."
            )
    if not all(region.needs_measure(Tier.PUBLIC) for region in regions):
        sentences.append(f"Every {'other ' if sentences else ''}region is within both limits.")
    if tiers := [tier.label for tier in Tier if spills_past_one_diameter(antenna.result, tier)]:
        sentences.append(
            f"Farther out, the beam exceeds {_limits(tiers)} even one diameter from the axis, "
            "so that clearance is not enough."
        )
    return " ".join(sentences)


def _beam_limits_text(distances_m: ByTier) -> str:
    if not any(distances_m.values()):
        return "within both limits at every distance"
    return " and ".join(
        f"within the {tier.label} limit "
        + (f"beyond {keep_out(distances_m[tier])}" if distances_m[tier] else "at every distance")
        for tier in Tier
    )


def beam_sentences(antenna: AntennaStudy) -> str:
    result = antenna.result
    stated, conservative = _beam_limits_text(result.safe_distance_m), _beam_limits_text(result.cautious_safe_distance_m)
    if result.cautious_safe_distance_m == result.safe_distance_m:
        return f"The beam is {stated}."
    if antenna.inputs.extent_m:
        return (
            f"By the far-field formula the beam is {stated}, from the antenna's nearest part. "
            f"From the mount, with the antenna's length added and at least λ/2π, it is {conservative}."
        )
    if not antenna.inputs.has_aperture:
        return (
            f"By the far-field formula the beam is {stated}. "
            f"That formula fails inside λ/2π, so the beam is taken as {conservative}."
        )
    return (
        f"With the stated efficiency the beam is {stated}. "
        f"With the one that the gain implies, which decides protection, it is {conservative}."
    )


def safe_distance_text(antenna: AntennaStudy, tier: Tier) -> str:
    stated_m, conservative_m = antenna.result.safe_distance_m[tier], antenna.result.cautious_safe_distance_m[tier]
    text = keep_out(stated_m) if stated_m else "Within at every distance"
    if stated_m == conservative_m:
        return text
    if antenna.inputs.extent_m:
        return f"{text}; {keep_out(conservative_m)} from the mount"
    basis = "with the implied efficiency" if antenna.inputs.has_aperture else "as the formula fails inside λ/2π"
    return f"{text}; {keep_out(conservative_m)} {basis}"


def highest_power_text(antenna: AntennaStudy, index: int, tier: Tier, *, of_amplifier: bool = False) -> str:
    """The highest flange power, or the highest amplifier power per carrier if an amplifier is entered."""
    beam, frequency = antenna.result.frequencies[index].beam, powered_frequency(antenna.inputs, index)
    if beam.is_eirp_only or (of_amplifier and frequency.amplifier_power_w is None):
        return ""
    to_flange = flange_power_w(1, frequency.carriers or 1, frequency.line_loss_db or 0) if of_amplifier else 1
    return _highest_text(antenna.result, index, tier, lambda flange_w: permitted_power(flange_w / to_flange))


def highest_eirp_text(antenna: AntennaStudy, index: int, tier: Tier) -> str:
    """Empty unless the EIRP is what was entered."""
    beam = antenna.result.frequencies[index].beam
    if not powered_frequency(antenna.inputs, index).eirp_stands_for_power:
        return ""
    return _highest_text(antenna.result, index, tier, lambda flange_w: permitted_eirp(beam.eirp_at_dbw(flange_w)))


def _highest_text(result: AntennaResult, index: int, tier: Tier, show_flange_power: Callable[[float], str]) -> str:
    if not result.frequencies[index].max_flange_power_w:
        return ""
    stated_w, conservative_w = (
        result.frequencies[index].max_flange_power_w[tier],
        result.cautious_max_flange_power_w[index][tier],
    )
    if conservative_w > _NEGLIGIBLY_LOWER * stated_w:
        return show_flange_power(stated_w)
    together = any(len(indexes) > 1 and index in indexes for indexes in result.operating_sets)
    why = "with simultaneous bands" if together else "with the implied efficiency"
    return f"{show_flange_power(stated_w)}; {show_flange_power(conservative_w)} {why}"


def clearance_caution(antenna: AntennaStudy, *, in_rule_terms: bool = False) -> str:
    """Why the clear distance does not show compliance, where it does not."""
    beside = antenna.result.region("near_field_off_axis")
    for tier in Tier if antenna.result.clearance and beside else ():
        limit = f"the {tier.rule_term if in_rule_terms else tier.label} limit"
        if reach_m := over_past_clear_distance_m(antenna.inputs, antenna.result, tier):
            return f"does not show compliance: beside the beam, {limit} can be exceeded out to {keep_out(reach_m)}"
        if beside and beside.needs_measure(tier):
            return f"does not show compliance: one diameter off axis, {limit} is exceeded"
    return ""


def clear_distance_text(antenna: AntennaStudy) -> str:
    clearance, caution = antenna.result.clearance, clearance_caution(antenna)
    if clearance is None:
        return ""
    distance = keep_out(clearance.distance_m)
    return f"{distance}, which {caution}" if caution else distance


def site_sentences(study: Study) -> str:
    """What is over a limit besides the regions: a keep-out area that they do not account for, and points."""
    sentences = []
    keep_outs = [each for each in requirements_of(study) if each.region is KEEP_OUT]
    for tier in Tier:
        names = [each.owner.name for each in keep_outs if each.tier is tier]
        added = "With the antennas added together, ground" if len(study.antennas) > 1 else "Ground"
        if names:
            sentences.append(f"{added} near {antenna_names(names)} exceeds the {tier.label} limit.")
    return " ".join(filter(None, [*sentences, point_sentences(study), *_surface_sentences(study)]))


def _surface_sentences(study: Study) -> Iterator[str]:
    surfaces = [each for each in assessment_of(study).surfaces if each.worst]
    for tier in Tier:
        if phrases := [each.phrase for each in surfaces if each.exceeds and each.tier is tier]:
            yield f"The {tier.label} limit is exceeded on {some_names(phrases, 'other surface')}."
    if buildings := [each for each in surfaces if each.building and not each.exceeds]:
        other = "other " if len(buildings) < len(surfaces) else ""
        yield f"Every {other}roof and wall that was tested is within its limit."


def _point_over_its_limit(point: PointStudy) -> str:
    if point.concession:
        return f"The point “{point.name}” is taken to exceed both limits, as it is {point.concession}."
    tier = point.inputs.tier
    return f"The point “{point.name}” exceeds the {tier.label} limit, at {share_of(point.result.share[tier])} it."


def point_sentences(study: Study) -> str:
    sentences = [_point_over_its_limit(each) for each in study.points if each.exceeds]
    if len(sentences) < len(study.points):
        sentences.append(f"Every {'other ' if sentences else ''}named point is within its limit.")
    return " ".join(sentences)


def all_sentences(antenna: AntennaStudy) -> str:
    return f"{region_sentences(antenna)} {beam_sentences(antenna)}"


def antenna_names(names: Sequence[str]) -> str:
    return f"{'antenna' if len(names) == 1 else 'antennas'} {listed(names)}"


def group_by_text(antennas: Sequence[AntennaStudy], text_of: Callable[[AntennaStudy], str]) -> list[tuple[str, str]]:
    """Pairs of antenna names and text. Antennas with the same text share a pair."""
    names_by_text: dict[str, list[str]] = {}
    for antenna in antennas:
        names_by_text.setdefault(text_of(antenna), []).append(antenna.name)
    return [(upper_first(antenna_names(names)), text) for text, names in names_by_text.items()]
