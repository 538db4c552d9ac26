"""Copying and moving antennas, and arranging their frequencies."""

from dataclasses import replace

from stations.exposure.inputs import FrequencyInputs, powered_frequencies, with_frequencies
from stations.models import Antenna

from .editor import StationEditor
from .rows import free_name


def copy_antenna(editor: StationEditor, antenna: Antenna) -> None:
    """Measures and reasons are not copied, because someone affirmed them for the original antenna."""
    name = free_name(f"{str(antenna)[:50]} ({{}})", map(str, editor.antennas), 2)
    copy = editor.add_antenna(replace(antenna.entered, antenna=name))
    move_antenna(editor, copy, editor.antennas.index(antenna) + 1)


def move_antenna(editor: StationEditor, antenna: Antenna, place: int) -> None:
    ordered = [each for each in editor.antennas if each is not antenna]
    ordered.insert(max(place, 0), antenna)
    editor.order_antennas(ordered)


def move_frequency(editor: StationEditor, antenna: Antenna, index: int, place: int | None) -> None:
    """Move a frequency to `place`, or remove it if that is None."""
    inputs = antenna.entered
    order = [each for each in range(len(inputs.frequencies)) if each != index]
    if place is not None:
        order.insert(max(place, 0), index)
    editor.change_antenna(antenna, with_frequencies(inputs, order), rearranged=True)


def add_frequency(
    editor: StationEditor, antenna: Antenna, frequency_mhz: float, gain_dbi: float | None, copy_of: int | None
) -> None:
    inputs = antenna.entered
    source = FrequencyInputs() if copy_of is None else powered_frequencies(inputs)[copy_of]
    added = replace(source, frequency_mhz=frequency_mhz, gain_dbi=source.gain_dbi if gain_dbi is None else gain_dbi)
    editor.change_antenna(antenna, replace(inputs, frequencies=(*inputs.frequencies, added)))
