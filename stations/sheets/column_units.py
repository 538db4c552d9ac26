"""What the cells around a column say of it: its unit, the rest of its values, or that it is for receiving."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

from stations.exposure.description import Kind
from stations.exposure.display import listed
from stations.typed.coordinates import hemisphere_named
from stations.typed.units import is_unit, unit_named

from .grid import Problem, Row, SheetError
from .table import Column, Table, cell_at

_NO_UNIT = {"", "-", "–", "n/a", "none"}
_LINES_NEAR_HEADINGS = 3
_COORDINATES = (Kind.LATITUDE, Kind.LONGITUDE)
_EASILY_MISTAKEN = (Kind.LENGTH, Kind.POWER)
_MINUTES_OR_SECONDS = re.compile(r"((lat|lon)\w*\W*)?(min|minutes|sec|seconds|['\"′″])\W*", re.IGNORECASE)
_RECEIVE = re.compile(r"(receive|rx|downlink)\b", re.IGNORECASE)


def drop_receive_columns(table: Table, above: Sequence[Row]) -> None:
    """A heading such as "Receive", over frequency and gain, holds until the next heading in its line."""
    group = ""
    for column in table.columns if above and sum(map(bool, above[-1][1])) > 1 else ():
        group = cell_at(above[-1][1], column.index).strip() or group
        if column.spec and column.spec.kind in (Kind.FREQUENCY, Kind.GAIN) and _RECEIVE.match(group):
            table.columns[column.index] = replace(column, spec=None, heading=f"{group} {column.heading}")


def take_units(table: Table, above: Sequence[Row]) -> None:
    """Units may have a line of their own, on either side of the headings."""
    numeric = [column for column in table.columns if column.spec and column.spec.is_numeric]
    beneath = table.records[:_LINES_NEAR_HEADINGS] if table.parameter_rows is None else table.records
    for line in (*beneath, *reversed(above[-_LINES_NEAR_HEADINGS:])):
        texts = {c.index: text for c in numeric if (text := cell_at(line[1], c.index).strip()) != c.heading}
        units = {index: unit for index, text in texts.items() if (unit := text.strip("()[] ")).lower() not in _NO_UNIT}
        if any(map(is_unit, units.values())) and not any(
            each[:1].isdigit() and each != "0-1" for each in units.values()
        ):
            for index, unit in units.items():
                if is_unit(unit) or line not in above:
                    _set_unit(table, table.columns[index], unit, line[0])
            table.records = [record for record in table.records if record is not line]
            return


def _set_unit(table: Table, column: Column, unit: str, record: int) -> None:
    if column.spec is None or not (is_unit(unit) or column.spec.unit or hemisphere_named(unit)):
        return
    kind = column.spec.kind
    if column.unit and unit_named(kind, column.unit) != unit_named(kind, unit):
        message = f"The heading says {column.unit}, but the unit given is {unit}."
        raise SheetError([table.problem(message, record, column)])
    table.columns[column.index] = replace(column, unit=unit)


def _some_texts(table: Table, column: Column) -> list[str]:
    return list(islice((text for _, cells in table.records if (text := cell_at(cells, column.index).strip())), 200))


def _continues(table: Table, column: Column, neighbor: Column) -> bool:
    if column.spec is None or not (texts := _some_texts(table, neighbor)):
        return False
    if column.spec.kind in _COORDINATES:
        return all(map(hemisphere_named, texts)) or bool(_MINUTES_OR_SECONDS.fullmatch(neighbor.heading))
    units = sum(unit_named(column.spec.kind, text) is not None for text in texts)
    return not (neighbor.spec and neighbor.spec.is_text) and 2 * units > len(texts)


def join_neighbors(table: Table) -> None:
    for column in list(table.columns):
        for neighbor in table.columns[column.index + 1 : column.index + 4]:
            column = table.columns[column.index]
            if not _continues(table, column, neighbor):
                break
            table.columns[column.index] = replace(column, joined=(*column.joined, neighbor.index))
            table.columns[neighbor.index] = replace(neighbor, spec=None)


def note_assumed_units(table: Table, above: Sequence[Row]) -> None:
    """A unit that only a title mentions is a question, as it may or may not be the column's."""
    words = [word for _, cells in above for cell in cells for word in re.findall(r"\bin (\w+)|\((\w+)\)", cell)]
    assumed, questions = [], []
    for column in table.columns:
        spec = column.spec
        if not spec or spec.kind not in _EASILY_MISTAKEN or column.unit or column.joined:
            continue
        if any(text[-1].isdigit() for text in _some_texts(table, column)):
            assumed.append(f"{table.column_name(column)} in {spec.unit}")
            units = {unit.symbol for pair in words if (unit := unit_named(spec.kind, "".join(pair)))} - {spec.unit}
            message = (
                f"The title mentions {listed(sorted(units))}. Is that this column's unit? Put the unit in its heading."
            )
            if units:
                questions.append(Problem(message, None, table.column_name(column)))
    table.questions += questions
    if assumed:
        table.notes.append(f"With no unit given, these were read as: {'; '.join(assumed)}.")
