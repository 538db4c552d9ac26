"""Adding the antennas that a paste runs into. Each has the pasted values and no others."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from radhaz_site.core.refusals import RefusedError
from stations.exposure.errors import validate_antenna
from stations.exposure.findings import RefusedInputError
from stations.exposure.inputs import AntennaInputs, FrequencyInputs, Shape
from stations.presentation.table.cells import InputRow
from stations.study import MAX_ANTENNAS
from stations.typed.formulas import read_typed
from stations.typed.numbers import UnreadableError

from .editor import StationEditor

_ONLY_WHAT_IS_PASTED = "A new antenna has only the values that are pasted."


def _refusal(number: int, cause: str) -> RefusedError:
    return RefusedError(f"Nothing was pasted, as new antenna {number} cannot be added. {cause}")


def _read_antenna(texts: Mapping[str, str], number: int) -> AntennaInputs:
    values: dict[int | None, dict[str, object]] = {None: {}, 0: {}}
    for key, text in texts.items():
        if (row := InputRow.parse(key)) is None:
            raise _refusal(number, "Only inputs can be pasted.")
        try:
            values.setdefault(row.frequency_index, {})[row.name] = read_typed(row.spec, text)
        except UnreadableError as error:
            raise _refusal(number, f"{row.label}: {error}") from None
    first, *later = (
        FrequencyInputs(**values[index])  # type: ignore[arg-type]
        for index in sorted(index for index in values if index is not None)
    )
    frequencies = (first, *(each for each in later if each != FrequencyInputs()))
    inputs = AntennaInputs(**values[None], frequencies=frequencies)  # type: ignore[arg-type]
    inputs = replace(inputs, shape=Shape(inputs.shape))
    try:
        validate_antenna(inputs)
    except RefusedInputError as refusal:
        lacks_values = any(finding.code == "missing" for finding in refusal.findings)
        causes = " ".join(dict.fromkeys(finding.message for finding in refusal.findings))
        raise _refusal(number, f"{_ONLY_WHAT_IS_PASTED} {causes}" if lacks_values else causes) from None
    return inputs


def read_pasted_antennas(columns: Sequence[Mapping[str, str]]) -> list[AntennaInputs]:
    """Each column has its texts under the keys of their rows. Raises RefusedError."""
    if len(columns) > MAX_ANTENNAS:
        raise _too_many()
    return [_read_antenna(texts, number) for number, texts in enumerate(columns, 1)]


def _too_many() -> RefusedError:
    return RefusedError(f"Nothing was pasted: an exhibit holds at most {MAX_ANTENNAS} antennas.")


def are_added_already(editor: StationEditor, antennas: Sequence[AntennaInputs], newest_seen_id: int) -> bool:
    """A paste whose answer was lost is sent again, and must not add its antennas twice."""
    unseen = [each.entered for each in editor.antennas if each.pk > newest_seen_id]
    return all(
        any(stored == replace(pasted, antenna=pasted.antenna or stored.antenna) for stored in unseen)
        for pasted in antennas
    ) and len(unseen) >= len(antennas)


def add_pasted_antennas(editor: StationEditor, antennas: Sequence[AntennaInputs]) -> None:
    """Raises RefusedError, which takes back the whole transaction."""
    if len(editor.antennas) + len(antennas) > MAX_ANTENNAS:
        raise _too_many()
    for number, inputs in enumerate(antennas, 1):
        try:
            editor.add_antenna(inputs)
        except RefusedInputError as refusal:
            raise _refusal(number, str(refusal)) from None
