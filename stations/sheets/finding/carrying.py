"""What a record takes from the one before it, by a ditto mark or a blank, and the records that are left out."""

from dataclasses import replace
from itertools import pairwise

from stations.exposure.inputs import FREQUENCY_INPUTS
from stations.study import STATION_INPUTS
from stations.typed.numbers import quoted

from ..cell_kinds import CellKind, is_ditto, kind_of
from ..grid import Answer, Unusable, row_spans
from ..labels.meaning import FREQUENCIES, GAINS, POWERS, SIZES, Role, Trait
from ..ledger import Use
from ..table import Block, Entry, Field, Record, Table

_STRUCK = Unusable("The cell is struck through. Does it still hold? Type the value that does, or leave its row out.")
_OF_ANOTHER_ANTENNA = {"shape", "antenna_type", "distance_m", "length_m"}
_FREQUENCY_NAMES = {*FREQUENCY_INPUTS, "band_mhz"}


def carry_down(block: Block, table: Table) -> None:
    _drop_ignored_cells(block)
    _resolve_dittos(block)
    _leave_out_struck(block, table)
    if block.is_table and table.separator:
        _refuse_shifted_rows(block, table)
    for above, record in pairwise(block.records):
        _carry_station(above, record)
        if _is_same_antenna(above, record):
            _carry_antenna(above, record)


def _drop_ignored_cells(block: Block) -> None:
    for record in block.records if block.sheet.corrections.relabelings else ():
        for entry in [each for each in record.entries if block.sheet.is_ignored(each.row, each.column)]:
            entry.take(Use.LEFT_OUT, "Left out by you")
            record.entries.remove(entry)


def _resolve_dittos(block: Block) -> None:
    latest: dict[Field, Entry] = {}
    for record in block.records:
        for place, entry in enumerate(record.entries):
            if not is_ditto(entry.text):
                latest[entry.field] = entry
            elif above := latest.get(entry.field):
                record.entries[place] = replace(entry, text=above.text, own_unit=entry.own_unit or above.own_unit)
            elif entry.field.meaning.role is Role.INPUT:
                message = f"{quoted(entry.text)} means the same as above, but nothing is above it. Write the value out."
                record.entries[place] = replace(entry, text=Unusable(message))


def _leave_out_struck(block: Block, table: Table) -> None:
    """A record whose numbers are all struck through is withdrawn. One that is partly struck is a question."""
    struck, kept, withdrawn = block.sheet.struck, [], []
    for record in block.records if struck else ():
        inputs = [each for each in record.entries if each.field.meaning.role is Role.INPUT]
        own = [each for each in inputs if (each.row, each.column) not in block.sheet.grid.copies]
        numbers = [each for each in own if each.field.meaning.is_numeric and kind_of(each.text) is CellKind.VALUE]
        if (
            numbers
            and all((each.row, each.column) in struck for each in numbers)
            and (block.is_table or len(numbers) > 1)
        ):
            withdrawn.append(record)
            for each in record.entries:
                each.take(Use.LEFT_OUT, "Struck through")
            continue
        kept.append(record)
        for entry in [each for each in inputs if (each.row, each.column) in struck and not each.is_accepted]:
            is_replaced = any(each.name == entry.name and (each.row, each.column) not in struck for each in inputs)
            record.entries.remove(entry)
            entry.take(Use.LEFT_OUT, "Struck through")
            if not is_replaced:
                record.entries.append(replace(entry, text=_STRUCK))
    if withdrawn:
        _hand_on_stations(block.records, withdrawn)
        block.records = kept
        places = (
            f"rows {row_spans(each.row for each in withdrawn)}"
            if len(withdrawn) > 9
            else ", ".join(map(str, withdrawn))
        )
        table.notes.append(f"Left out, as struck through: {places}.")


def _hand_on_stations(records: list[Record], withdrawn: list[Record]) -> None:
    """The rows beneath a withdrawn one may rely on its station's name."""
    for above, record in pairwise(records):
        if above in withdrawn:
            _carry_station(above, record)


def _refuse_shifted_rows(block: Block, table: Table) -> None:
    """An unquoted separator pushes a row's values sideways."""
    rows = block.sheet.rows
    width = len(rows.get(block.fields[0].row, ()))
    is_even = len(block.records) > 1 and len({len(rows[each.row]) for each in block.records}) == 1
    for record in list(block.records) if width else ():
        cells = rows[record.row]
        has_split_number = table.separator == "," and any(a.isdigit() and b.isdigit() for a, b in pairwise(cells))
        if len(cells) > width and (
            cells[width].strip() or (has_split_number and not is_even and not any(cells[width:]))
        ):
            if block.sheet.is_accepted(record.row, width) or block.columns.stop < width:
                continue
            message = "There are more cells than headings. Put quotation marks around a value that holds the separator."
            answer = Answer("The extra cell is a remark", "accept", block.sheet.address(record.row, width))
            table.questions.append(record.problem(message, "", answer))
            block.records.remove(record)


def _is_blank_before(record: Record, label_field: Field) -> bool:
    """Whether every name and value before this field is blank too, as in an outline."""
    order = record.block.fields
    return not any(
        each.field.meaning.role is Role.INPUT
        and each.field in order[: order.index(label_field)]
        and each.row == record.row
        for each in record.entries
    )


def _carry_station(above: Record, record: Record) -> None:
    own = record.names
    if "station" in own and "applicant" in own:
        return
    for entry in above.entries:
        if entry.name not in STATION_INPUTS or entry.name in own or entry.field not in record.block.fields:
            continue
        if "station" in own and (entry.name != "applicant" or Trait.KEY in entry.field.meaning.traits):
            continue
        is_outline = not record.block.is_table or Trait.KEY not in entry.field.meaning.traits
        if (entry.name == "station" and is_outline and "applicant" not in own) or _is_blank_before(record, entry.field):
            record.entries.append(entry)


def _texts(record: Record, names: frozenset[str] | set[str]) -> list[str]:
    return [each.text.strip().casefold() for each in record.entries if each.name in names]


def _is_same_antenna(above: Record, record: Record) -> bool:
    if record.continues:
        return True
    if _texts(record, {"station"}) != _texts(above, {"station"}):
        return False
    if "antenna" in record.names:
        return _texts(record, {"antenna"}) == _texts(above, {"antenna"})
    if record.names & _OF_ANOTHER_ANTENNA or not record.block.names & (SIZES | {"antenna"}):
        return False
    if not record.names & SIZES:
        return "model" not in record.names or _texts(record, {"model"}) == _texts(above, {"model"})
    is_other_frequency = _texts(record, FREQUENCIES) != _texts(above, FREQUENCIES)
    return "antenna" in above.names and _texts(record, SIZES) == _texts(above, SIZES) and is_other_frequency


def _carry_antenna(above: Record, record: Record) -> None:
    own = record.names
    if "antenna" not in own:
        record.continues = above.continues or above
    has_total = any(each.name in POWERS and Trait.TOTAL in each.field.meaning.traits for each in record.entries)
    is_receiving = any(each.name == "direction" for each in (*record.entries, *above.entries))
    for entry in above.entries:
        if entry.name in own or not entry.name:
            continue
        is_key = Trait.KEY in entry.field.meaning.traits
        if entry.name == "antenna" or (
            entry.name not in _FREQUENCY_NAMES | {"direction", "wavelength_m"} and not is_key
        ):
            record.entries.append(entry)
        elif is_key or is_receiving or entry.name in FREQUENCIES | GAINS | {"direction", "wavelength_m", "eirp_dbw"}:
            continue
        elif not own & POWERS and ("eirp_dbw" not in own or "eirp_dbw" in above.names):
            record.entries.append(entry)
        elif entry.name in ("carriers", "amplifiers") and entry.text.strip() != "1" and not has_total:
            record.doubts.append(entry)
