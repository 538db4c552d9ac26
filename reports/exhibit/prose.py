"""The exhibit's findings and conclusion. They state no fact about a site that a person did not affirm."""

import math
from collections.abc import Iterator, Sequence

from stations.exposure import citations
from stations.exposure.display import listed, megahertz, plain, share_of
from stations.exposure.limits import Tier
from stations.exposure.regions import Zone
from stations.study import AntennaStudy, Study
from stations.study.assessment import ComplianceStatus, SurfaceAssessment
from stations.study.compliance import ProtectionRequirement, assessment_of, compliance_status, requirements_of
from stations.study.confirmation import pending_confirmations, relying_on_measures

from .blocks import Paragraph, ParagraphStyle
from .exceedances import points_named, shared_places
from .groups import AntennaGroup
from .naming import Naming, antennas_named, in_words, names_alone
from .terms import full_term, measures_in_a_sentence

_KIND_PHRASES = {
    "fixed": "fixed earth station",
    "temporary_fixed": "temporary-fixed earth station",
    "vsat_network": "VSAT network",
    "in_motion": "earth station in motion",
}
UNDERTAKING = (
    f"The applicant undertakes to meet the Commission's standard license condition {citations.LICENSE_CONDITION}: "
    f"to keep exposure within {citations.RF_EXPOSURE} and {citations.LIMITS}, for both the public and workers, "
    "wherever it might occur."
)


def paragraphs(text: str) -> list[str]:
    return [each.strip() for each in text.split("\n\n") if each.strip()]


def typed_paragraphs(text: str) -> list[Paragraph]:
    return [Paragraph([each], ParagraphStyle.TYPED) for each in paragraphs(text)]


def frequencies_in_words(frequencies_mhz: Sequence[float]) -> str:
    """
    >>> frequencies_in_words([14000, 14500]).split()
    ['14,000', 'and', '14,500', 'MHz']
    """
    *others, last = frequencies_mhz
    return listed([*(plain(each, 9) for each in others), megahertz(last)])


def introduction(study: Study) -> str:
    frequencies = sorted({each.beam.frequency_mhz for a in study.antennas for each in a.result.frequencies})
    sentence = (
        f"This study estimates the radiofrequency exposure around this {_KIND_PHRASES[study.details.kind]} and "
        f"compares it with the maximum permissible exposure (MPE) limits in {citations.LIMITS}."
    )
    if not frequencies:
        return sentence
    if len(frequencies) > 3:
        band = f"between {plain(frequencies[0], 9)} and {megahertz(frequencies[-1])}"
    else:
        band = f"at {frequencies_in_words(frequencies)}"
    count = len(study.antennas)
    antennas = "one antenna, which transmits" if count == 1 else f"{in_words(count)} antennas, which transmit"
    return f"{sentence} It covers {antennas} {band}."


def groups_sentences(study: Study, groups: Sequence[AntennaGroup]) -> Iterator[str]:
    """Which antennas are worked together, and what a figure for one of several leaves out."""
    for group in groups:
        if len(group.antennas) > 1:
            label = "" if len(groups) == 1 or group.label == names_alone(group.names) else f", as “{group.label}”"
            yield f"{group.whole_title} have the same parameters, so they are calculated once{label}."
    if len(study.antennas) > 1 and study.antennas_add and assessment_of(study).is_tested:
        where = listed(["at ground level", *(["at the named points"] if study.points else []), *_on_buildings(study)])
        yield f"Each region's figure is for one antenna alone. Antennas that share a site are added together {where}."


def _on_buildings(study: Study) -> list[str]:
    return ["on the buildings of the plan"] if study.plan.buildings else []


def overall_finding(study: Study) -> str:
    return {
        ComplianceStatus.EMPTY: "There is no antenna to evaluate.",
        ComplianceStatus.WITHIN: "Every estimate meets "
        + (
            "the MPE limit that applies to it."
            if study.points or study.plan.buildings
            else f"both the {full_term(Tier.PUBLIC)} and the {full_term(Tier.OCCUPATIONAL)} MPE limit."
        ),
        ComplianceStatus.PROTECTED: (
            "Some estimates exceed an MPE limit. The measures in the study cover every such place, "
            "and with them the station complies with the limits."
        ),
        ComplianceStatus.OPEN: (
            "Some estimates exceed an MPE limit, and not every such place has a sufficient measure yet. "
            "Compliance is not shown."
        ),
    }[compliance_status(study)] + _provisos(study)


def _provisos(study: Study) -> str:
    """What a draft's finding rests on that no one has affirmed."""
    provisos = [""]
    pending = list(pending_confirmations(study)) if complies(study) else []
    if any(not each.is_duty_cycle for each in pending):
        provisos.append("This rests on measures that no one has yet confirmed for these figures.")
    if names := [each.name for each in study.antennas if each.inputs.lacks_duty_cycle_basis]:
        provisos.append(f"This rests on a duty cycle for {antennas_named(names)} that has no stated basis yet.")
    if names := [each.antenna.name for each in pending if each.is_duty_cycle and each.lapses]:
        provisos.append(f"The duty cycle for {antennas_named(names)} has fallen since its basis was written.")
    return " ".join(provisos)


def complies(study: Study) -> bool:
    return compliance_status(study) in (ComplianceStatus.WITHIN, ComplianceStatus.PROTECTED)


def unprotected_tiers(study: Study) -> list[Tier]:
    return [tier for tier in Tier if any(each.unmet and each.tier is tier for each in requirements_of(study))]


def crossing_beams(study: Study) -> str:
    """Says so where beams that need no measure alone could add to over the public limit."""
    total = sum(share for share in map(_highest_beam_share, study.antennas) if share <= 1)
    if total <= 1 or not study.antennas_add or not assessment_of(study).is_tested:
        return ""
    where = listed(["on the ground", "at any named points", *_on_buildings(study)])
    return (
        f"Beams that each meet the general population limit add where they cross, to at most {share_of(total)} "
        f"that limit. This study adds them {where}, and nowhere else."
    )


def _highest_beam_share(antenna: AntennaStudy) -> float:
    in_beam = (each.cautious for each in antenna.result.regions if each.region.zone is Zone.BEAM)
    return max(level.share[Tier.PUBLIC] if level else math.inf for level in in_beam)


def conclusion(study: Study) -> list[str]:
    status, rules = compliance_status(study), f"{citations.RF_EXPOSURE} and the MPE limits in {citations.LIMITS}"
    by_tier = {tier: [each for each in requirements_of(study) if each.tier is tier] for tier in Tier}
    if status is ComplianceStatus.EMPTY:
        return ["No conclusion can be drawn without an antenna."]
    if status is ComplianceStatus.OPEN:
        needs = (" ".join(_still_needed(study, tier, requirements)) for tier, requirements in by_tier.items())
        return ["This study does not conclude that the station complies.", *filter(None, needs)]
    if status is ComplianceStatus.WITHIN:
        reasons, finding = "", f"No estimate exceeds its limit. The station complies with {rules}."
    else:
        reasons, finding = (
            _protection(study, by_tier),
            f"With those measures in place, the station complies with {rules}.",
        )
    return [each for each in (reasons, crossing_beams(study), finding + _provisos(study)) if each]


def _protection(study: Study, by_tier: dict[Tier, list[ProtectionRequirement]]) -> str:
    measures = [study.measures_of(antenna) for antenna, _ in relying_on_measures(study)]
    is_fact = not assessment_of(study).is_tested or all(each.is_as_built for each in measures)
    verbs = {Tier.PUBLIC: "is", Tier.OCCUPATIONAL: "are"} if is_fact else dict.fromkeys(Tier, "will be")
    sentences = [
        f"Where the {full_term(tier)} limit is exceeded, {tier.people} {verbs[tier]} protected by "
        f"{measures_in_a_sentence(key for each in requirements for key in each.measures)}."
        for tier, requirements in by_tier.items()
        if requirements
    ]
    if len({each.keys for each in measures}) > 1:
        sentences.append("The means of compliance say which measures belong to each antenna.")
    return " ".join(sentences)


def _still_needed(study: Study, tier: Tier, requirements: Sequence[ProtectionRequirement]) -> Iterator[str]:
    naming, unmet = Naming(len(study.antennas)), [each for each in requirements if each.unmet]
    regions = shared_places((each.owner, each.region) for each in unmet if isinstance(each.owner, AntennaStudy))
    places = [where if naming.total == 1 else f"at {naming.of(names)}, {where}" for names, where in regions]
    if points := [each.owner.name for each in unmet if each.is_point]:
        places.append(f"at {points_named(points)}")
    if surfaces := [each.region.phrase for each in unmet if isinstance(each.owner, SurfaceAssessment)]:
        places.append(f"on {listed(surfaces)}")
    for index, place in enumerate(places):
        yield f"They are also needed {place}." if index else f"Measures are still needed for {tier.people} {place}."
