"""The known slips, each as the flaw that it puts into a calculation."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from stations.exposure import equations as eq
from stations.exposure.beam import Beam
from stations.exposure.display import figure, megahertz, percent, plain
from stations.exposure.inputs import FrequencyInputs


@dataclass(frozen=True)
class Slip:
    kind: str
    text: str
    flaws: tuple[tuple[str, Any], ...]
    convention: bool = False
    # It can affect one figure alone, so figures that are right do not count against it.
    local: bool = False
    # Its value was solved for, so it must reproduce two figures to count.
    fitted: bool = False


def _slip(kind: str, text: str, *, convention: bool = False, local: bool = False, **flaws: Any) -> Slip:
    return Slip(kind, text, tuple(flaws.items()), convention, local)


def stale_slip(field: str, value: float) -> Slip:
    kind, shown = {
        "power_w": ("power", f"{plain(value, 4)} W"),
        "frequency_mhz": ("frequency", megahertz(value)),
        "efficiency": ("efficiency", f"{plain(value * 100, 4)}%"),
        "gain": ("gain", f"{plain(eq.decibels_of(value), 3)} dBi"),
        "size_times": ("size", f"{plain(value * 100, 4)}% of the stated one"),
    }[field]
    return Slip(
        f"stale_{kind}", f"a figure left over from another {kind}, about {shown}", ((field, value),), fitted=True
    )


def _off_by(power: int, more: str, less: str) -> str:
    return f"{'ten' if abs(power) == 1 else plain(10 ** abs(power))} times too {more if power > 0 else less}"


def known_slips(frequency: FrequencyInputs, beam: Beam) -> Iterator[Slip]:
    yield from _surface_slips()
    yield from _power_slips(frequency, beam)
    for keeps_efficiency in (False, True) if frequency.efficiency is None else (False,):
        yield from _size_and_gain_slips(beam, keeps_efficiency)
    if beam.aperture and frequency.efficiency and frequency.gain_dbi is not None:
        text = f"the efficiency taken from the gain, not the stated {percent(frequency.efficiency)}"
        yield _slip("efficiency_from_gain", text, efficiency_from_gain=True)
    yield from _formula_slips()
    yield from _figure_slips()


def _surface_slips() -> Iterator[Slip]:
    for fields in (("surface_factor",), ("feed_factor",), ("surface_factor", "feed_factor")):
        for kind, text, factor in (
            ("two_p_over_a", "2P/A for the Bulletin's 4P/A", 2),
            ("p_over_a", "P/A for 4P/A", 1),
            ("four_p_over_a", "the Bulletin's 4P/A, where the inputs say 2P/A", 4),
        ):
            yield Slip(kind, text, tuple((field, factor) for field in fields), convention=factor > 1)


def _power_slips(frequency: FrequencyInputs, beam: Beam) -> Iterator[Slip]:
    watts, loss = beam.flange_power_w, eq.ratio_of(-(frequency.line_loss_db or 0))
    if loss < 1 and frequency.amplifier_power_w:
        yield _slip(
            "line_loss", f"the line loss of {plain(frequency.line_loss_db or 0)} dB left out", power_w=watts / loss
        )
    for stated_w in dict.fromkeys(filter(None, (watts, frequency.amplifier_power_w))):
        level = eq.decibels_of(stated_w)
        if level > 0:
            yield _slip("dbw_as_watts", f"{figure(level, 3)} dBW taken as watts", power_w=level * watts / stated_w)
        if stated_w <= 45:
            text = f"the stated {plain(stated_w, 4)} W used as dBW, or dBW entered here as watts"
            yield _slip("dbw_as_watts", text, power_w=eq.ratio_of(stated_w) * watts / stated_w)
    for power in (-3, -1, 1, 3):
        text = f"the power {_off_by(power, 'high', 'low')}, as from a wrong unit"
        yield _slip("unit", text, power_w=watts * 10.0**power)


def _size_and_gain_slips(beam: Beam, keeps_efficiency: bool) -> Iterator[Slip]:
    if beam.gain_dbi > 0:
        text = f"the gain of {plain(beam.gain_dbi, 4)} dBi taken as a ratio"
        yield _slip("dbi_as_ratio", text, dbi_as_ratio=True, keeps_efficiency=keeps_efficiency)
    for power in (-3, -2, -1, 1, 2, 3):
        text = f"a wavelength {_off_by(power, 'long', 'short')} ({figure(beam.wavelength_m * 10.0**power, 3)} m)"
        yield _slip("wavelength", text, wavelength_times=10.0**power, keeps_efficiency=keeps_efficiency)
    for factor, text in ((0.5, "the radius for the diameter"), (2, "the diameter for the radius")):
        yield _slip("radius", text, size_times=factor, keeps_efficiency=keeps_efficiency)
        for reaches in (False, True):
            yield _slip("radius", f"{text} in the area", area_times=factor**2, area_reaches_near_field=reaches)
        yield _slip("radius", f"{text} of the feed or subreflector", feed_times=factor)
    for power in (-2, -1, 1, 2):
        off = f"{_off_by(power, 'large', 'small')}, as from a wrong unit"
        yield _slip("unit", f"the antenna's size {off}", size_times=10.0**power, keeps_efficiency=keeps_efficiency)
        yield _slip("unit", f"the size of the feed or subreflector {off}", feed_times=10.0**power)


def _formula_slips() -> Iterator[Slip]:
    transition, far = "the transition formula used outside its region", "the far-field formula used outside its region"
    yield _slip("transition_formula", transition, local=True, safe_distance_by="transition")
    yield _slip("transition_formula", transition, far_field_as_transition=True)
    yield _slip(
        "far_field_formula", f"{far}, which gives the point-source figure", local=True, safe_distance_by="far_field"
    )
    yield _slip("far_field_formula", far, local=True, near_field_as_point_source=True)
    text = "the transition region given at its far end, not at its highest"
    yield _slip("transition_end", text, convention=True, transition_at_its_end=True)


def _figure_slips() -> Iterator[Slip]:
    yield _slip("w_m2", "W/m² printed as mW/cm²", local=True, density_times=10)
    for power in (-3, -2, -1, 1, 2, 3):
        text = f"the figure {_off_by(power, 'large', 'small')}, as from a wrong unit"
        yield _slip("unit", text, local=True, distance_times=10.0**power)
        if power != 1:
            yield _slip("unit", text, local=True, density_times=10.0**power)
    for factor, text in (
        (math.pi, "a stray π, which makes it π times too large"),
        (1 / math.pi, "a stray π, which divides it by π"),
    ):
        yield _slip("pi", text, local=True, density_times=factor, distance_times=factor)
