"""The working of the derived parameters."""

from collections.abc import Iterator

from stations.exposure.beam import Aperture, Beam, given, part_area_m2
from stations.exposure.display import NBSP, decibels, figure, percent
from stations.exposure.inputs import AntennaInputs, FrequencyInputs, Shape, powered_frequencies
from stations.study import AntennaStudy

from .step import Step, put


# fmt: off
def parameter_steps(antenna: AntennaStudy, index: int) -> Iterator[Step]:
    inputs, beam = antenna.inputs, antenna.result.frequencies[index].beam
    frequency = powered_frequencies(inputs)[index]
    yield Step("wavelength", "Wavelength", "λ", "[c / f]", f"[299.792458 / {put(beam.frequency_mhz)}]",
               f"{put(beam.wavelength_m)}{NBSP}m")
    if beam.aperture:
        yield from _areas(inputs, beam.aperture)
    yield from _gain(frequency, beam)
    yield from _powers(inputs, frequency, beam)


def _areas(inputs: AntennaInputs, aperture: Aperture) -> Iterator[Step]:
    major, minor = put(inputs.major_m or aperture.size_m), put(aperture.width_m)
    formula, numbers = {
        Shape.CIRCULAR: ("[π D² / 4]", f"[π × {major}² / 4]"),
        Shape.ELLIPTICAL: ("[π a b / 4]", f"[π × {major} × {minor} / 4]"),
        Shape.RECTANGULAR: ("a b", f"{major} × {minor}"),
    }[inputs.shape]
    yield Step("area", "Aperture area", "A", formula, numbers, f"{put(aperture.area_m2)}{NBSP}m²")
    if inputs.shape != Shape.CIRCULAR:
        formula, numbers = ("a", major) if inputs.has_reflector else ("√(a² + b²)", f"√({major}² + {minor}²)")
        yield Step("size", "Largest dimension", "D", formula, numbers, f"{put(aperture.size_m)}{NBSP}m")
    for part, diameter_cm in (("feed", inputs.feed_diameter_cm), ("subreflector", inputs.subreflector_diameter_cm)):
        if diameter_cm and inputs.has_reflector:
            yield Step(f"{part}_area", f"{part.capitalize()} area", f"A_{{{part[0]}}}",
                       f"[π d_{{{part[0]}}}² / 4]", f"[π × {put(diameter_cm / 100)}² / 4]",
                       f"{put(part_area_m2(diameter_cm))}{NBSP}m²")


def _gain(frequency: FrequencyInputs, beam: Beam) -> Iterator[Step]:
    aperture = beam.aperture
    if aperture and frequency.gain_dbi is None:
        yield Step("gain", "Gain as a ratio", "g", "[4 π η A / λ²]",
                   f"[4π × {put(aperture.efficiency)} × {put(aperture.area_m2)} / {put(beam.wavelength_m)}²]",
                   f"{put(beam.gain)} ({decibels(beam.gain_dbi)}{NBSP}dBi)", "14")
        return
    yield Step("gain", "Gain as a ratio", "g", "10^{G/10}", f"10^{{{put(beam.gain_dbi)}/10}}", put(beam.gain))
    if aperture:
        yield Step("efficiency", "Efficiency implied by the gain" if frequency.efficiency else "Efficiency, derived",
                   "η_{g}" if frequency.efficiency else "η", "[g λ² / 4 π A]",
                   f"[{put(beam.gain)} × {put(beam.wavelength_m)}² / 4π × {put(aperture.area_m2)}]",
                   percent(aperture.implied_efficiency), "14")


def _powers(inputs: AntennaInputs, frequency: FrequencyInputs, beam: Beam) -> Iterator[Step]:
    flange, average = put(beam.flange_power_w), put(beam.average_power_w)
    if frequency.power_w is None:
        yield Step("flange_power", "Power at flange, derived", "P_{f}", "n P_{a} 10^{−L_{l}/10}",
                   f"{frequency.carriers or 1} × {put(given(frequency.amplifier_power_w))} × "
                   f"10^{{−{put(frequency.line_loss_db or 0)}/10}}", f"{flange}{NBSP}W")
    if inputs.duty_cycle == 1 and inputs.adjacent_antennas == 1 and not inputs.radome_loss_db:
        yield Step("powers", "Average and beam power", "P, P_{b}", "P_{f}", flange, f"{flange}{NBSP}W")
    else:
        yield Step("average_power", "Average power", "P", "δ P_{f}", f"{put(inputs.duty_cycle)} × {flange}",
                   f"{average}{NBSP}W")
        yield Step("beam_power", "Beam power", "P_{b}", "N P 10^{−L_{r}/10}",
                   f"{inputs.adjacent_antennas} × {average} × 10^{{−{put(inputs.radome_loss_db)}/10}}",
                   f"{put(beam.beam_power_w)}{NBSP}W")
    less, radome = (" − L_{r}", f" − {put(inputs.radome_loss_db)}") if inputs.radome_loss_db else ("", "")
    yield Step("eirp", "EIRP", "EIRP", f"10 log P_{{f}} + G{less}",
               f"10 log {flange} + {figure(beam.gain_dbi)}{radome}", f"{decibels(beam.eirp_dbw)}{NBSP}dBW")
# fmt: on
