"""The exhibit's generated sentences. They state no fact about a site that a person did not affirm."""

from collections.abc import Iterable
from dataclasses import dataclass

from stations import verdicts
from stations.exposure import citations
from stations.exposure.display import counted, keep_out, listed, megahertz, plain
from stations.exposure.limits import Tier
from stations.exposure.measures import MEASURES
from stations.exposure.regions import Zone
from stations.protection import Duty, Standing, duties_of, standing_of
from stations.study import Study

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


def introduction(snapshot: Snapshot) -> list[str]:
    study = snapshot.study
    frequencies = sorted({each.beam.frequency_mhz for a in study.antennas for each in a.result.frequencies})
    if len(frequencies) > 3:
        band = f" from {plain(frequencies[0], 9)} to {megahertz(frequencies[-1])}"
    else:
        band = f" at {listed([megahertz(each) for each in frequencies])}" if frequencies else ""
    antennas = "one antenna" if len(study.antennas) == 1 else counted(len(study.antennas), "antenna")
    standard = (
        f"This study estimates the radiofrequency exposure around this {_KIND_PHRASES[study.details.kind]}, "
        f"for {antennas} transmitting{band}, and compares it with "
        f"the limits in {citations.LIMITS}."
    )
    return paragraphs(snapshot.contents.options.introduction) or [standard]


def overall_finding(study: Study) -> str:
    return {
        Standing.EMPTY: "There is no antenna to evaluate.",
        Standing.WITHIN: "Every estimate is within both the public and the occupational limit.",
        Standing.PROTECTED: (
            "Some estimates exceed a limit. With the measures in this study, which cover every such place, "
            "the station complies with the limits."
        ),
        Standing.OPEN: (
            "Some estimates exceed a limit, and not every such place has a sufficient measure yet. "
            "Compliance is not shown."
        ),
    }[standing_of(study)]


def complies(study: Study) -> bool:
    return standing_of(study) in (Standing.WITHIN, Standing.PROTECTED)


def places(duties: Iterable[Duty], study: Study) -> list[str]:
    """The duties' regions in words, with antennas that share the same ones named together."""
    phrases_by_antenna: dict[str, list[str]] = {}
    for duty in duties:
        phrases_by_antenna.setdefault(duty.owner.name, []).append(duty.region.phrase)
    names_by_phrase: dict[str, list[str]] = {}
    for name, phrases in phrases_by_antenna.items():
        names_by_phrase.setdefault(listed(list(dict.fromkeys(phrases))), []).append(name)
    return [
        verdicts.upper_first(phrase if len(study.antennas) == 1 else f"{verdicts.antenna_names(names)}: {phrase}")
        for phrase, names in names_by_phrase.items()
    ]


@dataclass(frozen=True)
class Means:
    tier: Tier
    # The measures' sentences, and the places that this very set of them protects.
    rows: list[tuple[list[str], list[str]]]
    left_open: list[str]


def means_of_compliance(snapshot: Snapshot) -> list[Means]:
    study = snapshot.study
    wording = {key: snapshot.firm.measure_wording.get(key) or each.wording for key, each in MEASURES.items()}
    wording |= {own.key: own.text for own in study.own_measures}
    every_duty, means = duties_of(study), []
    for tier in Tier:
        duties = [duty for duty in every_duty if duty.tier is tier]
        by_measures: dict[tuple[str, ...], list[Duty]] = {}
        for duty in duties:
            if duty.chosen:
                by_measures.setdefault(duty.chosen, []).append(duty)
        rows = [
            ([*(wording[key] for key in keys), *_controlled_distances(group, study)], places(group, study))
            for keys, group in by_measures.items()
        ]
        if duties:
            means.append(Means(tier, rows, places((duty for duty in duties if duty.unmet), study)))
    return means


def _controlled_distances(duties: list[Duty], study: Study) -> list[str]:
    """How far "controlled out to where the limit is met" reaches."""
    sentences = []
    for duty in duties:
        if "access_control" in map(duty.stands_for, duty.chosen):
            on_axis, result = duty.region.zone is Zone.BEAM, duty.owner.result
            distance_m = (result.cautious_safe_distance_m if on_axis else result.off_axis_safe_distance_m)[duty.tier]
            whose = f" of antenna {duty.owner.name}" if len(study.antennas) > 1 else ""
            if distance_m:
                sentences.append(
                    f"{'On' if on_axis else 'Off'} the axis{whose}, the limit is met beyond {keep_out(distance_m)}."
                )
    return list(dict.fromkeys(sentences))


def conclusion(study: Study) -> list[str]:
    standing, rules = standing_of(study), f"{citations.RF_EXPOSURE} and the limits in {citations.LIMITS}"
    if standing is Standing.EMPTY:
        return ["No conclusion can be drawn without an antenna."]
    if standing is Standing.WITHIN:
        return [f"No estimate exceeds either limit. The station complies with {rules}."]
    if standing is Standing.PROTECTED:
        return [
            "Every place where an estimate exceeds a limit has measures that suit the people concerned. "
            f"With those measures in place, the station complies with {rules}."
        ]
    unmet = [duty for duty in duties_of(study) if duty.unmet]
    return [
        "This study does not conclude that the station complies.",
        *(
            f"Left open for {tier.people}: {'; '.join(each[0].lower() + each[1:] for each in left)}."
            for tier in Tier
            if (left := places((duty for duty in unmet if duty.tier is tier), study))
        ),
    ]
