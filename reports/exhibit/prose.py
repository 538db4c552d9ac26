"""The exhibit's generated sentences. They state no fact about a site that a person did not affirm."""

from collections.abc import Iterable
from dataclasses import dataclass

from stations.exposure import citations
from stations.exposure.display import counted, keep_out, listed, megahertz, plain
from stations.exposure.limits import Tier
from stations.exposure.measures import MEASURES
from stations.exposure.regions import Zone
from stations.presentation import verdicts
from stations.study import AntennaStudy, Study
from stations.study.compliance import ComplianceStatus, ProtectionRequirement, compliance_status, requirements_of

from .snapshot import Snapshot

_KIND_PHRASES = {
    "fixed": "fixed earth station",
    "temporary_fixed": "temporary-fixed earth station",
    "vsat_network": "VSAT network",
    "in_motion": "earth station in motion",
}
UNDERTAKING = (
    f"The applicant undertakes to meet the Commission's standard license condition {citations.LICENCE_CONDITION}: "
    f"to keep exposure within {citations.RF_EXPOSURE} and {citations.LIMITS}, for both the public and workers, "
    "wherever it might occur."
)


def paragraphs(text: str) -> list[str]:
    return [each.strip() for each in text.split("\n\n") if each.strip()]


def introduction(study: Study) -> str:
    frequencies = sorted({each.beam.frequency_mhz for a in study.antennas for each in a.result.frequencies})
    if len(frequencies) > 3:
        band = f" from {plain(frequencies[0], 9)} to {megahertz(frequencies[-1])}"
    else:
        band = f" at {listed([megahertz(each) for each in frequencies])}" if frequencies else ""
    antennas = "one antenna" if len(study.antennas) == 1 else counted(len(study.antennas), "antenna")
    return (
        f"This study estimates the radiofrequency exposure around this {_KIND_PHRASES[study.details.kind]}, "
        f"for {antennas} transmitting{band}, and compares it with "
        f"the limits in {citations.LIMITS}."
    )


def overall_finding(study: Study) -> str:
    return {
        ComplianceStatus.EMPTY: "There is no antenna to evaluate.",
        ComplianceStatus.WITHIN: "Every estimate is within "
        + ("the limit that applies to it." if study.points else "both the public and the occupational limit."),
        ComplianceStatus.PROTECTED: (
            "Some estimates exceed a limit. With the measures in the study, which cover every such place, "
            "the station complies with the limits."
        ),
        ComplianceStatus.OPEN: (
            "Some estimates exceed a limit, and not every such place has a sufficient measure yet. "
            "Compliance is not shown."
        ),
    }[compliance_status(study)] + _duty_cycle_proviso(study)


def _duty_cycle_proviso(study: Study) -> str:
    names = [each.name for each in study.antennas if each.inputs.lacks_duty_cycle_basis]
    if not names:
        return ""
    return f" This rests on a duty cycle for {verdicts.antenna_names(names)} that has no stated basis yet."


def complies(study: Study) -> bool:
    return compliance_status(study) in (ComplianceStatus.WITHIN, ComplianceStatus.PROTECTED)


def places(requirements: Iterable[ProtectionRequirement], study: Study) -> list[str]:
    """The requirements' regions in words, with antennas that share the same ones named together."""
    phrases_by_antenna: dict[str, list[str]] = {}
    points: dict[str, None] = {}
    for requirement in requirements:
        if requirement.is_point:
            points[verdicts.upper_first(requirement.region.phrase)] = None
        else:
            phrases_by_antenna.setdefault(requirement.owner.name, []).append(requirement.region.phrase)
    names_by_phrase: dict[str, list[str]] = {}
    for name, phrases in phrases_by_antenna.items():
        names_by_phrase.setdefault(listed(list(dict.fromkeys(phrases))), []).append(name)
    return [
        verdicts.upper_first(phrase if len(study.antennas) == 1 else f"{verdicts.antenna_names(names)}: {phrase}")
        for phrase, names in names_by_phrase.items()
    ] + list(points)


@dataclass(frozen=True)
class Means:
    tier: Tier
    # For each set of measures: its sentences, and the places that it protects.
    rows: list[tuple[list[str], list[str]]]
    unprotected_places: list[str]


def means_of_compliance(snapshot: Snapshot) -> list[Means]:
    study = snapshot.study
    wording = {key: snapshot.firm.measure_wording.get(key) or each.wording for key, each in MEASURES.items()}
    wording |= {own.key: own.text for own in study.own_measures}
    all_requirements, means = requirements_of(study), []
    for tier in Tier:
        requirements = [requirement for requirement in all_requirements if requirement.tier is tier]
        by_measures: dict[tuple[str, ...], list[ProtectionRequirement]] = {}
        for requirement in requirements:
            if requirement.chosen:
                by_measures.setdefault(requirement.chosen, []).append(requirement)
        rows = [
            ([*(wording[key] for key in keys), *_controlled_distances(group, study)], places(group, study))
            for keys, group in by_measures.items()
        ]
        if requirements:
            means.append(
                Means(tier, rows, places((requirement for requirement in requirements if requirement.unmet), study))
            )
    return means


def _controlled_distances(requirements: list[ProtectionRequirement], study: Study) -> list[str]:
    """How far out the measures must reach."""
    sentences = []
    for requirement in requirements:
        if isinstance(requirement.owner, AntennaStudy) and requirement.region.zone is not Zone.STRUCTURE:
            on_axis, result = requirement.region.zone is Zone.BEAM, requirement.owner.result
            distance_m = (result.cautious_safe_distance_m if on_axis else result.off_axis_safe_distance_m)[
                requirement.tier
            ]
            of_antenna = f" of antenna {requirement.owner.name}" if len(study.antennas) > 1 else ""
            if distance_m:
                where = "On the axis" if on_axis else "Off the axis"
                sentences.append(f"{where}{of_antenna}, the limit is met beyond {keep_out(distance_m)}.")
    return list(dict.fromkeys(sentences))


def _in_a_sentence(named: list[str]) -> str:
    return "; ".join(each[0].lower() + each[1:] for each in named)


def _protected(requirements: list[ProtectionRequirement], study: Study) -> str:
    tier, used = (
        requirements[0].tier,
        {requirement.stands_for(key) for requirement in requirements for key in requirement.chosen},
    )
    measures = ", ".join(each.label.lower() for key, each in MEASURES.items() if key in used)
    over = _in_a_sentence(places(requirements, study))
    return f"Over the {tier.label} limit: {over}. Measures for {tier.people}: {measures}."


def conclusion(study: Study) -> list[str]:
    status, rules = compliance_status(study), f"{citations.RF_EXPOSURE} and the limits in {citations.LIMITS}"
    if status is ComplianceStatus.EMPTY:
        return ["No conclusion can be drawn without an antenna."]
    if status is ComplianceStatus.WITHIN:
        return [f"No estimate exceeds its limit. The station complies with {rules}.{_duty_cycle_proviso(study)}"]
    if status is ComplianceStatus.PROTECTED:
        return [
            *(
                _protected(requirements, study)
                for tier in Tier
                if (requirements := [d for d in requirements_of(study) if d.tier is tier])
            ),
            f"With those measures in place, the station complies with {rules}.{_duty_cycle_proviso(study)}",
        ]
    unmet = [requirement for requirement in requirements_of(study) if requirement.unmet]
    return [
        "This study does not conclude that the station complies.",
        *(
            f"Measures are still needed for {tier.people}: {_in_a_sentence(left)}."
            for tier in Tier
            if (left := places((requirement for requirement in unmet if requirement.tier is tier), study))
        ),
    ]
