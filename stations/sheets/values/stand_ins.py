"""A size that is labeled as a housing's, and a gain that is labeled as scanned. Either would understate."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from stations.typed.stand_ins import names_housing, names_scan, says_gains_are_scanned, says_sizes_are_of_housing

from ..cell_kinds import CellKind, is_nothing, kind_of
from ..labels.meaning import GAINS, LEVELS, SIZES, Role
from ..ledger import Use
from ..table import Entry, Field, Record
from .findings import Findings, go_on
from .sizes import has_no_aperture

# A list's value may be followed by its unit and then by a remark.
_COLUMNS_TO_REMARK = 3
_MOST_WORDS_OF_TITLE = 3


@dataclass(frozen=True)
class _StandIn:
    names: frozenset[str]
    is_named_by: Callable[[str], bool]
    is_said_by: Callable[[str], bool]
    what: str
    wanted: str


_HOUSING = _StandIn(
    SIZES, names_housing, says_sizes_are_of_housing, "a housing's size", "the size of the transmitting aperture"
)
_SCANNED = _StandIn(GAINS, names_scan, says_gains_are_scanned, "a scanned gain", "the broadside gain")
_SCANNED_EIRP = _StandIn(frozenset({"eirp_dbw"}), names_scan, lambda _: False, "a scanned EIRP", "the broadside EIRP")


def set_aside_stand_ins(record: Record, findings: Findings, *, is_checked: bool) -> set[Entry]:
    """The entries not to read, as the record gives the right quantity too. Where it does not, the user is asked."""
    set_aside: set[Entry] = set()
    if has_no_aperture(record):
        return set_aside
    filled = [each for each in record.entries if each.field.meaning.role is Role.INPUT and not is_nothing(each.text)]
    # Beside a power, an EIRP is only a check.
    has_power = any(each.name in LEVELS - {"eirp_dbw"} for each in filled)
    for kind in (_HOUSING, _SCANNED) if has_power else (_HOUSING, _SCANNED, _SCANNED_EIRP):
        entries = [each for each in filled if each.name in kind.names]
        marked = [each for each in entries if not each.is_accepted and any(map(kind.is_named_by, _words_of(each)))]
        plain = [each for each in entries if each not in marked]
        for entry in marked:
            if _is_replaced(entry, plain):
                entry.take(Use.REMARK, kind.what.capitalize())
                findings.note(f"Not used, as {kind.wanted} is given too", entry.field)
                set_aside.add(entry)
            else:
                _raise_doubt(entry, kind, "This seems to be", findings, is_checked=is_checked)
    return set_aside


def doubt_remark(entry: Entry, findings: Findings, *, is_checked: bool) -> None:
    """For a note such as "All dimensions are overall"."""
    for kind in (each for each in (_HOUSING, _SCANNED) if each.is_said_by(entry.text)):
        _raise_doubt(entry, kind, "This suggests that the sheet gives", findings, is_checked=is_checked)


def _raise_doubt(entry: Entry, kind: _StandIn, opening: str, findings: Findings, *, is_checked: bool) -> None:
    """An audit must work from what the study took, right or wrong."""
    if is_checked:
        message = f"{opening} {kind.what}, which understates the exposure. Give {kind.wanted} instead."
        findings.ask(entry, message, go_on(f"It is {kind.wanted}", entry))
    else:
        findings.note(f"Used as it stands, though {kind.what} understates the exposure", entry.field)


def _words_of(entry: Entry) -> Iterator[str]:
    yield from (entry.field.label, entry.text)
    if entry.name == "side_m":
        yield _title_over(entry.field)
    sheet = entry.field.sheet
    for column in () if entry.field.is_heading else range(entry.column + 1, entry.column + 1 + _COLUMNS_TO_REMARK):
        text, taken = sheet.text(entry.row, column), sheet.taken(entry.row, column)
        if taken and taken.use in (Use.REMARK, Use.UNUSED) and kind_of(text) is not CellKind.VALUE:
            yield text


def _title_over(label: Field) -> str:
    """As "Housing" stands over both "Width" and "Length", in a heading or in a list."""
    sheet, row, column = label.sheet, label.row, label.column
    if label.is_heading:
        titles = [sheet.text(each, column) or sheet.text(each, column - 1) for each in (row - 1, row)]
    else:
        alone = (each for each in (row - 1, row - 2) if sum(map(bool, sheet.rows.get(each, ()))) == 1)
        titles = [sheet.text(next(alone, 0), column)]
    return " ".join(each for each in titles if len(each.split()) <= _MOST_WORDS_OF_TITLE)


def _is_replaced(entry: Entry, plain: list[Entry]) -> bool:
    if entry.name in SIZES:
        return any(each.name != "side_m" for each in plain) or len(plain) > 1
    band = (entry.field.meaning.tags, entry.field.meaning.at_mhz)
    return any(
        each.name == entry.name and (each.field.meaning.tags, each.field.meaning.at_mhz) == band for each in plain
    )
