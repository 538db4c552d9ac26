"""Taking an unknown label for an input that is otherwise missing, where it is the only one that could be."""

from collections.abc import Iterable, Mapping, Sequence

from stations.typed.stand_ins import names_housing, names_scan

from ..cell_kinds import CellKind, kind_of
from ..corrections import label_key
from ..labels.guessing import guessed_meaning
from ..labels.meaning import FREQUENCIES, POWERS, SIZES, Meaning, Role, Trait
from ..table import Entry, Field
from .label_cells import VALUE_KINDS

_FAMILIES = (SIZES - {"side_m"}, FREQUENCIES - {"band_mhz"}, POWERS)
_SAMPLES = 20


def _family(name: str) -> frozenset[str]:
    return next((family for family in _FAMILIES if name in family), frozenset({name}))


def _names_stand_in(label: str) -> bool:
    return names_housing(label) or names_scan(label)


def guess_missing(fields: Iterable[Field], values: Mapping[Field, Sequence[Entry]]) -> None:
    """`values` has the cells of each unknown label."""
    known = {each.name for each in fields if Trait.LOOSE not in each.meaning.traits or each.name in POWERS}
    candidates: dict[frozenset[str], list[tuple[Field, Meaning]]] = {}
    for field, entries in values.items():
        numbers = [each for each in entries[:_SAMPLES] if kind_of(each.text) is CellKind.VALUE]
        unit = numbers[0].own_unit if numbers else ""
        meaning = guessed_meaning(field.sheet.labels, field.label, [each.text for each in numbers], unit)
        if meaning and field.label and not known & _family(meaning.name):
            candidates.setdefault(_family(meaning.name), []).append((field, meaning))
    for everyone in candidates.values():
        rivals = [each for each in everyone if not _names_stand_in(each[0].label)] or everyone
        labels_by_tags = {(meaning.tags, meaning.at_mhz): set[str]() for _, meaning in rivals}
        for field, meaning in rivals:
            labels_by_tags[meaning.tags, meaning.at_mhz].add(label_key(field.label))
        for field, meaning in rivals if all(len(each) == 1 for each in labels_by_tags.values()) else ():
            retake(field, meaning, values[field])


def retake(field: Field, meaning: Meaning, entries: Iterable[Entry]) -> None:
    field.meaning = meaning
    taken = field.taken
    for entry in entries:
        field.sheet.take(entry.row, entry.column, taken)


def guess_names(fields: Sequence[Field], values: Mapping[Field, Sequence[Entry]], record_count: int) -> None:
    """A first column of text names the antennas, if nothing else does and each row has its own."""
    first, entries = fields[0], values.get(fields[0], ())
    texts = {each.text.strip().casefold() for each in entries if kind_of(each.text) not in VALUE_KINDS}
    is_named = any(each.name in ("antenna", "station") for each in fields)
    has_size = any(each.name in SIZES for each in fields[1:])
    if has_size and not is_named and len(texts) == record_count and max(map(len, texts), default=99) <= 60:
        retake(first, Meaning(Role.INPUT, first.sheet.labels.specs["antenna"]), entries)
