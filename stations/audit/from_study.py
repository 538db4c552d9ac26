"""Auditing the antennas that were read from a study, as read or as someone has corrected them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from stations.documents.found import FoundAntenna, FoundFrequency, Stated
from stations.exposure.display import megahertz
from stations.exposure.evaluate import evaluate
from stations.exposure.findings import Finding, RefusedInputError
from stations.exposure.inputs import ANTENNA_INPUTS, FREQUENCY_INPUTS, AntennaInputs, FrequencyInputs, Shape
from stations.exposure.regions import REGIONS
from stations.study import AntennaStudy
from stations.typed.formulas import read_typed
from stations.typed.numbers import UnreadableError

from .findings import audit_findings
from .from_sheet import AuditedAntenna
from .printed import LABELS, PREFIX, Printed, read_printed
from .report import Audit, AuditedFigure, UncheckableError, audit

NO_FIGURES = "No printed figure was found, so there is nothing to check."
NO_SIZE = "No size was found. Give a dish's diameter, or choose another shape and give the sizes that it needs."


class Outcome(StrEnum):
    """The worst first."""

    DIFFERS = "differs"
    UNREADABLE = "unreadable"
    INCOMPLETE = "incomplete"
    DOUBTFUL = "doubtful"
    AGREES = "agrees"
    SKIPPED = "skipped"

    @property
    def label(self) -> str:
        return _OUTCOME_LABELS[self]


_OUTCOME_LABELS = {
    Outcome.DIFFERS: "Differs",
    Outcome.UNREADABLE: "Not read",
    Outcome.INCOMPLETE: "Needs values",
    Outcome.DOUBTFUL: "Agrees, but check",
    Outcome.AGREES: "Agrees",
    Outcome.SKIPPED: "Skipped",
}


def second_values(frequency: FoundFrequency) -> Iterator[tuple[str, str, Stated]]:
    """The other values that are printed for a figure, each with its own key in `Texts` and the figure's name."""
    for name, figure in frequency.printed.items():
        for number, other in enumerate(figure.also_printed, 1):
            yield f"also_{number}_{PREFIX}{name}", name, other


@dataclass(frozen=True)
class Texts:
    """An antenna's values as typed. Each frequency has its inputs, and its figures under their `printed_` names."""

    antenna: Mapping[str, str]
    frequencies: Sequence[Mapping[str, str]]

    @classmethod
    def as_read(cls, found: FoundAntenna) -> "Texts":
        frequencies = [
            {name: each.text for name, each in frequency.inputs.items()}
            | {PREFIX + name: each.text for name, each in frequency.printed.items()}
            | {key: each.text for key, _, each in second_values(frequency)}
            for frequency in found.frequencies
        ]
        return cls({"antenna": found.name} | {name: each.text for name, each in found.inputs.items()}, frequencies)


@dataclass(frozen=True)
class Fault:
    """Why an antenna cannot be checked. `index` is that of the frequency whose value it is about."""

    message: str
    name: str = ""
    index: int | None = None


@dataclass
class CheckedAntenna:
    found: FoundAntenna
    # The inputs that could be read: the antenna's own, then each frequency's.
    values: list[dict[str, Any]] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    audited: AuditedAntenna | None = None
    # Where the study prints a figure twice, and the other value differs from the computed one.
    contradictions: list[str] = field(default_factory=list)
    # Whether someone has compared the reading with the study, which settles its marks.
    is_confirmed: bool = False

    @property
    def doubt_count(self) -> int:
        return 0 if self.is_confirmed else self.found.doubt_count

    @property
    def audits(self) -> list[Audit]:
        return [each for each in self.audited.audits if each.figures] if self.audited else []

    @property
    def warnings(self) -> list[Finding]:
        return audit_findings(self.audited.antenna) if self.audited else []

    @property
    def differing(self) -> list[AuditedFigure]:
        return [figure for each in self.audits for figure in each.figures if not figure.agrees]

    @property
    def mostly_differs(self) -> bool:
        """A wrong power or gain leaves the distances right, so the levels are also counted alone."""
        of_frequencies = [each.figures for each in self.audits]
        levels = [[figure for figure in figures if figure.name in REGIONS] for figures in of_frequencies]
        return any(2 * sum(not each.agrees for each in group) > len(group) for group in (*of_frequencies, *levels))

    @property
    def is_wrong(self) -> bool:
        return bool(self.differing or self.contradictions)

    @property
    def is_sound(self) -> bool:
        return bool(self.audits) and all(each.is_sound for each in self.audits) and not self.contradictions

    @property
    def problems(self) -> list[str]:
        return list(dict.fromkeys(fault.message for fault in self.faults)) or ([] if self.audits else [NO_FIGURES])

    @property
    def outcome(self) -> Outcome:
        if self.is_wrong:
            return Outcome.DIFFERS
        if self.problems:
            return Outcome.INCOMPLETE
        return Outcome.AGREES if self.is_sound and not self.doubt_count else Outcome.DOUBTFUL

    @property
    def has_several_frequencies(self) -> bool:
        return len(self.found.frequencies) > 1

    @property
    def headline(self) -> str:
        if self.problems:
            return " ".join(self.problems)
        lines = [
            f"{megahertz(each.frequency_mhz)}: {each.headline}" if self.has_several_frequencies else each.headline
            for each in self.audits
        ]
        if self.contradictions:
            lines.append("It prints another value for a figure, and that one differs")
        return " ".join(f"{line}." for line in lines)


def check_antenna(found: FoundAntenna, station: str, texts: Texts | None = None) -> CheckedAntenna:
    texts = texts or Texts.as_read(found)
    checked = CheckedAntenna(found)
    own = _inputs(texts.antenna, None, checked.faults)
    frequencies = [_inputs(each, index, checked.faults) for index, each in enumerate(texts.frequencies)]
    figure_texts = [
        _with_cleared_figures_replaced(*each) for each in zip(found.frequencies, texts.frequencies, strict=True)
    ]
    printed = [_figures(each, index, checked.faults) for index, each in enumerate(figure_texts)]
    checked.values = [own, *frequencies]
    if checked.faults:
        return checked
    own["shape"] = Shape(own.get("shape", Shape.CIRCULAR))
    inputs = AntennaInputs(**own, frequencies=tuple(FrequencyInputs(**each) for each in frequencies))
    try:
        antenna = AntennaStudy(inputs, evaluate(inputs))
    except RefusedInputError as refusal:
        checked.faults += [_fault_of(each, found, inputs) for each in refusal.findings]
        return checked
    audits = []
    for index, figures in enumerate(printed):
        try:
            audits.append(audit(antenna, index, figures, {}))
        except UncheckableError as error:
            checked.faults.append(Fault(str(error), PREFIX + error.name, index))
    for index, each in enumerate([] if checked.faults else audits):
        checked.contradictions += _contradictions(checked, index, figure_texts[index], each)
    checked.audited = None if checked.faults else AuditedAntenna(station, antenna, audits)
    return checked


def _with_cleared_figures_replaced(frequency: FoundFrequency, texts: Mapping[str, str]) -> dict[str, str]:
    """Where the first of a figure's values is cleared, the next is the figure."""
    replaced = dict(texts)
    for key, name, _ in second_values(frequency):
        if not replaced.get(PREFIX + name):
            replaced[PREFIX + name] = replaced.pop(key, "")
    return replaced


def _fault_of(finding: Finding, found: FoundAntenna, inputs: AntennaInputs) -> Fault:
    """With no size, a circular dish is only the default shape, and the study may be of any other."""
    is_shape_assumed = "shape" not in found.inputs and inputs.shape is Shape.CIRCULAR
    lacks_size = is_shape_assumed and (finding.code, finding.field) == ("missing", "diameter_m")
    return Fault(NO_SIZE if lacks_size else finding.message, finding.field, finding.frequency_index)


def _contradictions(checked: CheckedAntenna, index: int, texts: Mapping[str, str], result: Audit) -> Iterator[str]:
    figures = {figure.name: figure for figure in result.figures}
    for key, name, source in second_values(checked.found.frequencies[index]):
        try:
            other = read_printed(name, texts.get(key, ""))
        except UnreadableError as error:
            checked.faults.append(Fault(str(error), key, index))
            continue
        if other and name in figures and not other.agrees(figures[name].computed):
            yield (
                f"Page {source.page} also prints {other.text} for “{LABELS[name]}”, which differs from the computed "
                f"{figures[name].computed_text}. Its words are: “{source.words}”."
            )


def _inputs(texts: Mapping[str, str], index: int | None, faults: list[Fault]) -> dict[str, Any]:
    values = {}
    for name, spec in (ANTENNA_INPUTS if index is None else FREQUENCY_INPUTS).items():
        try:
            if texts.get(name):
                values[name] = read_typed(spec, texts[name])
        except UnreadableError as error:
            faults.append(Fault(str(error), name, index))
    return values


def _figures(texts: Mapping[str, str], index: int, faults: list[Fault]) -> dict[str, Printed]:
    figures = {}
    for name in LABELS:
        try:
            if figure := read_printed(name, texts.get(PREFIX + name, "")):
                figures[name] = figure
        except UnreadableError as error:
            faults.append(Fault(str(error), PREFIX + name, index))
    return figures
