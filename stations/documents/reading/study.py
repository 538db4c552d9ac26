"""Reading a study, from its bytes to its antennas."""

import re
from itertools import count

from stations.exposure.inputs import ANTENNA_INPUTS, MAX_FREQUENCIES, Shape
from stations.study import name_key

from ..found import FoundAntenna, FoundFrequency, FoundStudy
from ..text.formats import read_document
from ..text.lines import MAX_CASES, TOO_MANY_CASES, TOO_MANY_VALUES, DocumentError, Effort, Line
from . import figures
from .amounts import decimal_mark_of
from .arranging import arranged, tidied
from .checks import with_derived_values_checked, with_weak_values_marked
from .details import antenna_ids_in, details_in
from .grouping import DEFINING, Case, parts_of
from .inputs import InputChooser
from .mentions import Mention, Strength
from .own_exhibit.figures import add_figures
from .own_exhibit.parameters import antennas_in, each_by_itself
from .own_exhibit.rows import rows_in, title_block_of, without_appendix, without_changes
from .physics import estimated_figures
from .placing import Placer
from .record_tables import with_records_turned
from .scanner import mentions_in
from .unread import unread_figure_notes

_MAX_LINES = 20_000
_MAX_NUMBERS = 40_000
_MOST_UNRECOGNIZED = 10
_NOTHING_FOUND = (
    "No antenna was found: nothing in it reads as a size, frequency, gain or power. "
    "If it is a radiation hazard study, type its values in."
)
_SCANNED = "Some of this was read by OCR, which can mistake a digit. Compare each value with the page."


def read_study(data: bytes, effort: Effort | None = None, encoding: str = "") -> FoundStudy:
    """Raises DocumentError, or OcrNeededError if the effort does not allow what the file needs."""
    effort = effort or Effort()
    document = read_document(data, effort, encoding)
    number_count = sum(len(re.findall(r"\d[\d.,]*", line.text)) for line in document.lines)
    if len(document.lines) > _MAX_LINES or number_count > _MAX_NUMBERS:
        raise DocumentError(TOO_MANY_VALUES)
    lines = without_appendix(without_changes(tidied(document.lines)))
    antennas = _antennas_of_own_exhibit(lines)
    details = details_in(title_block_of(lines) if antennas else lines)
    notes: list[str] = []
    if not antennas:
        antennas, notes = _antennas_of_any_study(lines, effort)
    if not antennas:
        raise DocumentError(" ".join([_NOTHING_FOUND, *document.notes]))
    _name(antennas, lines)
    pages = {value.page for antenna in antennas for value in antenna.values()}
    if any(line.is_scanned and line.page in pages for line in lines):
        notes.append(_SCANNED)
    return FoundStudy(antennas, details, document.page_count, [*document.notes, *dict.fromkeys(notes)])


def _antennas_of_own_exhibit(lines: list[Line]) -> list[FoundAntenna]:
    rows = rows_in(lines)
    antennas = antennas_in(rows)
    if sum(len(each.frequencies) for each in antennas) > MAX_CASES:
        raise DocumentError(TOO_MANY_CASES)
    if antennas:
        add_figures(antennas, rows)
    return each_by_itself(antennas, rows)


def _antennas_of_any_study(lines: list[Line], effort: Effort) -> tuple[list[FoundAntenna], list[str]]:
    """With notes on the figures that went to none of them."""
    decimal_mark = decimal_mark_of(line.text for line in lines)
    lines = with_records_turned(arranged(lines), decimal_mark)
    mentions = mentions_in(lines, decimal_mark, effort)
    if not _are_of_an_antenna(mentions):
        return [], []
    placer = Placer(parts_of(mentions, antenna_ids_in(lines)), lines)
    placer.place_inputs()
    texts = [(line.page, line.text) for line in lines]
    placer.place_figures({case: estimated_figures(InputChooser(case, texts).choose()) for case in placer.cases})
    antennas = _with_frequencies_joined([_antenna_of(case, texts) for case in placer.cases])
    return antennas, [*placer.notes, *unread_figure_notes(lines, mentions, antennas)]


def _are_of_an_antenna(mentions: list[Mention]) -> bool:
    inputs = [each for each in mentions if each.name in DEFINING]
    return any(each.strength > Strength.QUALIFIER for each in inputs) or len({each.name for each in inputs}) > 2


def _antenna_of(case: Case, texts: list[tuple[int, str]]) -> FoundAntenna:
    inputs = with_weak_values_marked(with_derived_values_checked(InputChooser(case, texts).choose(), case), case)
    has_aperture = "shape" not in inputs or inputs["shape"].text != Shape.NON_APERTURE
    estimates = estimated_figures(inputs)
    by_name = figures.figures_by_name(case, estimates, has_aperture=has_aperture)
    inputs |= figures.surface_factors(case, by_name, estimates)
    frequency = FoundFrequency({name: each for name, each in inputs.items() if name not in ANTENNA_INPUTS})
    antenna = FoundAntenna(
        case.name, {name: each for name, each in inputs.items() if name in ANTENNA_INPUTS}, [frequency]
    )
    if (duty := case.best("duty_cycle")) and duty.value < 1 and "duty_cycle" not in inputs:
        antenna.notes.append(
            f"The duty cycle of {duty.text} on page {duty.page} is left out, as the figures do not follow from it: "
            f"“{duty.words}”."
        )
    for name, mentions in by_name.items():
        figure = figures.chosen_figure(mentions, estimates.get(name))
        if reason := figures.uncheckable(name, inputs, has_aperture=has_aperture):
            antenna.notes.append(f"{figure.text} on page {figure.page} is not checked, as {reason}: “{figure.words}”.")
        else:
            frequency.printed[name] = figure
    for mention in figures.unrecognized(case, by_name)[:_MOST_UNRECOGNIZED]:
        antenna.notes.append(
            f"{mention.text} on page {mention.page} is not checked, as it is no region's figure: “{mention.words}”."
        )
    return antenna


def _with_frequencies_joined(antennas: list[FoundAntenna]) -> list[FoundAntenna]:
    joined = antennas[:1]
    for antenna in antennas[1:]:
        if _is_another_frequency(antenna, joined[-1]):
            joined[-1].frequencies += antenna.frequencies
            joined[-1].notes += [note for note in antenna.notes if note not in joined[-1].notes]
        else:
            joined.append(antenna)
    return joined


def _is_another_frequency(antenna: FoundAntenna, before: FoundAntenna) -> bool:
    def texts(each: FoundAntenna) -> dict[str, str]:
        return {name: value.text for name, value in each.inputs.items()}

    frequencies = [each.inputs.get("frequency_mhz") for each in (*before.frequencies, *antenna.frequencies)]
    are_distinct = len({each.text for each in frequencies if each}) == len(frequencies) <= MAX_FREQUENCIES
    has_size = bool({"diameter_m", "major_m"} & set(antenna.inputs))
    return are_distinct and has_size and antenna.name == before.name and texts(antenna) == texts(before)


def _name(antennas: list[FoundAntenna], lines: list[Line]) -> None:
    """Each gets a name of its own, which a station needs."""
    ids = list(antenna_ids_in(lines))
    taken: set[str] = set()
    for index, antenna in enumerate(antennas):
        name = antenna.name or (ids[index] if len(ids) == len(antennas) else f"A{index + 1}")
        name = name[: ANTENNA_INPUTS["antenna"].max_length - 6].strip()
        numbered = (name if number == 1 else f"{name} ({number})" for number in count(1))
        antenna.name = next(each for each in numbered if name_key(each) not in taken)
        taken.add(name_key(antenna.name))
