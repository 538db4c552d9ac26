"""One study's printed figures beside ours, with causes, conventions and changed verdicts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from stations.exposure import display
from stations.exposure.distances import least_safe_distance_m, safe_distance_m
from stations.exposure.equations import SPEED_OF_LIGHT_M_S
from stations.exposure.findings import Finding
from stations.exposure.inputs import powered_frequencies
from stations.exposure.limits import W_M2_PER_MW_CM2, Tier
from stations.exposure.regions import REGIONS, Zone
from stations.exposure.results import FrequencyResult
from stations.presentation.verdicts import upper_first
from stations.study import AntennaStudy

from .causes import CauseFinder
from .findings import audit_findings
from .printed import LABELS, SAFE_DISTANCES, Bound, Printed, unit_of
from .slips import Slips

NO_CAUSE = "no known cause"
# By the number of limits exceeded.
VERDICTS = ("within both limits", "over only the public limit", "over both limits")
_INPUTS_NEEDED = {
    "feed": "Give the feed diameter",
    "subreflector": "Give the subreflector diameter",
    "far_field": "Give the nearest approach, which is the distance that this figure is for",
}


class UncheckableError(ValueError):
    def __init__(self, name: str) -> None:
        needs = _INPUTS_NEEDED.get(name, "This shape has no such figure")
        super().__init__(f"{needs}, or leave this figure out: there is nothing to check it against.")
        self.name = name


def _cause_text(cause: Slips) -> str:
    if len(cause) > 1 and all(slip.convention for slip in cause):
        return f"{', together with '.join(slip.text for slip in cause)} (conventions, not mistakes)"
    texts = (f"{slip.text} (a convention, not a mistake)" if slip.convention else slip.text for slip in cause)
    return ", together with ".join(texts)


@dataclass(frozen=True)
class AuditedFigure:
    name: str
    printed: Printed | None
    computed: float
    computed_text: str
    causes: list[Slips]
    remark: str
    verdict_change: str

    @property
    def label(self) -> str:
        return f"{LABELS[self.name]} ({unit_of(self.name)})"

    @property
    def agrees(self) -> bool:
        return self.printed is None or self.printed.agrees(self.computed)

    @property
    def alternatives(self) -> list[str]:
        return [_cause_text(cause) for cause in self.causes]

    @property
    def has_several_causes(self) -> bool:
        return len(self.causes) > 1

    @property
    def cause(self) -> str:
        cause = "; or ".join(self.alternatives)
        if not cause and not self.agrees:
            cause = NO_CAUSE
        return "; ".join(filter(None, (cause, self.remark)))


@dataclass(frozen=True)
class Audit:
    frequency_mhz: float
    figures: list[AuditedFigure]
    conventions: list[str]
    # Whether 4P/A or the implied efficiency puts a region over a limit that its stated inputs meet.
    hides_an_excess: bool
    # On the antenna's inputs, at all of its frequencies.
    warnings: Sequence[Finding] = ()

    @property
    def is_sound(self) -> bool:
        return not self.hides_an_excess and all(each.agrees and not each.verdict_change for each in self.figures)

    @property
    def headline(self) -> str:
        printed = [each for each in self.figures if each.printed]
        wrong, changed = (
            sum(not each.agrees for each in printed),
            sum(bool(each.verdict_change) for each in self.figures),
        )
        figures = (
            f"{wrong} of {display.counted(len(printed), 'printed figure')} {'differs' if wrong == 1 else 'differ'}"
        )
        verdicts = (
            f"{display.counted(changed, 'verdict')} {'changes' if changed == 1 else 'change'}"
            if changed
            else "no verdict changes"
        )
        if self.hides_an_excess:
            hidden = "a lenient input hides a region that is over a limit"
            verdicts = f"{verdicts}; {hidden}" if changed else hidden
        return upper_first(
            f"{figures if wrong else 'every printed figure agrees'}, and {verdicts}" if printed else verdicts
        )


def audit(antenna: AntennaStudy, index: int, printed: Mapping[str, Printed], verdicts: Mapping[str, int]) -> Audit:
    """`verdicts` gives, for a region, how many limits the study says that it exceeds."""
    result = antenna.result.frequencies[index]
    for name in (*printed, *verdicts):
        if name not in (*result.density_w_m2, *SAFE_DISTANCES) and (name in REGIONS or not result.beam.aperture):
            raise UncheckableError(name)
    conservative_m = _conservative_distances_m(result, printed, antenna.inputs.extent_m)
    as_stated = {name: each for name, each in printed.items() if name not in conservative_m}
    finder = CauseFinder(antenna.inputs, powered_frequencies(antenna.inputs)[index], as_stated)
    causes = finder.causes()
    computed = finder.figures(()) | {key: density / W_M2_PER_MW_CM2 for key, density in result.density_w_m2.items()}
    computed |= conservative_m
    figures = [
        AuditedFigure(
            name,
            printed.get(name),
            computed[name],
            _shown(name, computed[name], result),
            causes.get(name, []),
            _remark(name, printed.get(name)),
            _verdict_change(name, printed.get(name), verdicts.get(name), computed[name], result),
        )
        for name in LABELS
        if name in printed or name in verdicts
    ]
    hides_an_excess = any(_tiers_exceeded_only_conservatively(result, key) for key in result.cautious_density_w_m2)
    conventions = [*_conventions(result, printed, computed), *_close_range_notes(result, printed)]
    if conservative_m:
        basis = "the efficiency that the gain implies" if result.beam.aperture else "λ/2π as its least value"
        basis += ", and adds the antenna's length" if antenna.inputs.extent_m else ""
        conventions.append(f"A safe distance takes {basis}. That is conservative, and not a mistake.")
    return Audit(result.beam.frequency_mhz, figures, conventions, hides_an_excess, audit_findings(antenna))


def _conservative_distances_m(
    result: FrequencyResult, printed: Mapping[str, Printed], extent_m: float
) -> dict[str, float]:
    """The safe distances that a study prints in their conservative form, as RadHaz's own exhibits do."""
    beams = [result.beam.cautious()]
    distances_m = {
        name: max(safe_distance_m(beams, tier), least_safe_distance_m(beams)) + extent_m
        for name, tier in SAFE_DISTANCES.items()
        if name in printed and not printed[name].agrees(result.safe_distance_m[tier])
    }
    return {name: distance_m for name, distance_m in distances_m.items() if printed[name].agrees(distance_m)}


def _tiers_exceeded_only_conservatively(result: FrequencyResult, key: str) -> list[Tier]:
    stated, conservative = result.density_w_m2[key], result.cautious_density_w_m2[key]
    return [tier for tier in Tier if stated <= result.limit_w_m2[tier] < conservative]


def _shown(name: str, value: float, result: FrequencyResult) -> str:
    if name in REGIONS:
        return display.mw_cm2(result.density_w_m2[name], result.limit_w_m2.values())
    return display.rounded_up(value) if name in SAFE_DISTANCES else display.figure(value)


def _remark(name: str, printed: Printed | None) -> str:
    return "a figure that is not zero was rounded to zero" if printed and not printed.value and name in REGIONS else ""


def _verdict_change(
    name: str, printed: Printed | None, said: int | None, computed: float, result: FrequencyResult
) -> str:
    if name in SAFE_DISTANCES and printed and not printed.agrees(computed):
        if printed.value < computed:
            return "The printed distance is too short: the beam is still over the limit there."
        return "" if computed else "No distance is needed: the beam is within the limit at every distance."
    if name not in REGIONS:
        return ""
    limits = [result.limit_w_m2[tier] / W_M2_PER_MW_CM2 for tier in Tier]
    right = sum(result.density_w_m2[name] > result.limit_w_m2[tier] for tier in Tier)
    claimed = _limits_exceeded(printed, limits, right) if said is None and printed else said
    if claimed is None or claimed == right:
        return ""
    subject = "The study's figure" if said is None else "The study says it"
    return f"{subject} is {VERDICTS[claimed]}. The computed figure is {VERDICTS[right]}."


def _limits_exceeded(printed: Printed, limits: Sequence[float], right: int) -> int:
    """How many limits the figure is over. A bound allows several answers, and the nearest to the right one counts."""
    if printed.bound is Bound.LOWER:
        return max(right, sum(printed.value >= limit for limit in limits))
    exceeded = sum(printed.value > limit for limit in limits)
    return min(right, exceeded) if printed.bound is Bound.UPPER else exceeded


def _conventions(result: FrequencyResult, printed: Mapping[str, Printed], computed: Mapping[str, float]) -> list[str]:
    found = []
    extents = [
        (each, computed[name]) for name, each in printed.items() if name in ("near_field_extent_m", "far_field_start_m")
    ]
    by_300 = all(each.rounds_from(value * SPEED_OF_LIGHT_M_S / 3e8, 2e-5) for each, value in extents)
    if by_300 and not all(each.rounds_from(value, 2e-5) for each, value in extents):
        found.append("The wavelength is taken as 300/f. That is a convention, worth 0.07%, and not a mistake.")
    for key, conservative in result.cautious_density_w_m2.items():
        stated = result.density_w_m2[key]
        over = [tier.label for tier in _tiers_exceeded_only_conservatively(result, key)]
        limits = "limits" if len(over) > 1 else "limit"
        excess = f", over the {display.listed(over)} {limits}" if over else ""
        comes_to = (
            f"{REGIONS[key].phrase} comes to {display.mw_cm2(conservative, result.limit_w_m2.values())} mW/cm²{excess}."
        )
        if conservative > stated and REGIONS[key].zone is Zone.STRUCTURE:
            found.append(f"2P/A is a convention of older filings. With the Bulletin's 4P/A, {comes_to}")
        elif over:
            found.append(f"With the efficiency that the gain implies, {comes_to}")
    return found


def _close_range_notes(result: FrequencyResult, printed: Mapping[str, Printed]) -> list[str]:
    least_m = least_safe_distance_m([result.beam])
    if not any(each.value < least_m for name, each in printed.items() if name in SAFE_DISTANCES):
        return []
    least = display.keep_out(least_m)
    return [f"The far-field formula fails inside λ/2π, so a conservative safe distance is at least {least}."]


def figures_json(each: Audit) -> list[dict[str, Any]]:
    """Under the keys that users script against."""
    return [
        {
            "name": figure.name,
            "frequency_mhz": each.frequency_mhz,
            "printed": figure.printed.text if figure.printed else None,
            "bound": figure.printed.bound if figure.printed else None,
            "computed": figure.computed,
            "agrees": figure.agrees,
            "cause": figure.cause or None,
            "slips": sorted({slip.kind for cause in figure.causes for slip in cause}),
            "verdict_change": figure.verdict_change or None,
        }
        for figure in each.figures
    ]
