"""An antenna's beam, out to where it is within each limit."""

from collections.abc import Iterator, Sequence
from xml.etree.ElementTree import Element

import numpy as np

from stations.exposure.display import entered_length, keep_out, plain
from stations.exposure.emitter import Emitter
from stations.exposure.limits import TIERS, Tier
from stations.exposure.pointing import Pointing
from stations.study import AntennaStudy, Study
from stations.study.geometry import emitter_of

from ..frame import Array
from ..terms import Mark, OwnKind
from . import elements, solids, styles
from .globe import Globe

CALCULATED = {Mark.KIND: OwnKind.CALCULATED}
_ALONE = "It counts this antenna alone. The keep-out areas and worst places count all that add, beside the beam too."
_FROM_THE_AXIS = "The solid reaches one diameter from the axis."


def center_height_m(emitter: Emitter) -> float:
    """An antenna with no aperture and no height is taken as level with people's heads."""
    return emitter.head_m if emitter.center_m is None else emitter.center_m


def lowest_aims(parts: Sequence[Pointing]) -> list[tuple[float, float]]:
    """The azimuth and lowest elevation at each edge of each part of a sweep."""
    aims = (
        (round(part.azimuth_from_deg + turn_deg, 6) % 360, part.min_elevation_deg)
        for part in parts
        for turn_deg in (0, part.azimuth_span_deg)
    )
    return list(dict.fromkeys(aims))


class Beam:
    def __init__(self, antenna: AntennaStudy, study: Study, globe: Globe) -> None:
        self._antenna, self._globe = antenna, globe
        self._emitter = emitter = emitter_of(antenna, study.measures_of(antenna))
        self._center_m = np.array([emitter.east_m, emitter.north_m, center_height_m(emitter)])
        self._foot_m = globe.foot_m((emitter.east_m, emitter.north_m), antenna.inputs.base_height_m)

    def placemarks(self) -> Iterator[Element]:
        reach_m = self._antenna.result.cautious_safe_distance_m
        for tier in TIERS:
            if reach_m[tier] and self._emitter.size_m:
                yield from self._of_aperture(tier, reach_m[tier])
            elif reach_m[tier]:
                yield self._all_around(tier, reach_m[tier])
        if self._emitter.size_m and not any(reach_m.values()):
            yield self._axis()

    def _of_aperture(self, tier: Tier, reach_m: float) -> Iterator[Element]:
        parts, size_m = self._emitter.transmitting, self._emitter.size_m
        sentences = [f"On its axis, the beam can be over the {tier.label} limit out to {keep_out(reach_m)}."]
        sentences += [_FROM_THE_AXIS, _ALONE]
        for azimuth_deg, elevation_deg in lowest_aims(parts):
            aim = f"azimuth {plain(round(azimuth_deg, 1))}°, elevation {plain(round(elevation_deg, 1))}°"
            tube = solids.tube(azimuth_deg, elevation_deg, reach_m, size_m)
            yield self._placemark(f"{tier.label} limit, at {aim}", sentences, styles.TUBE[tier], [tube])
        moving = [each for each in parts if each.azimuth_span_deg or each.max_elevation_deg > each.min_elevation_deg]
        if moving:
            sweeps = [solids.sweep(each, reach_m, size_m) for each in moving]
            swept = "This is every pointing in which it transmits, so mute sectors are left out."
            yield self._placemark(f"{tier.label} limit, swept", [swept, *sentences], styles.SWEEP[tier], sweeps)

    def _all_around(self, tier: Tier, reach_m: float) -> Element:
        sentences = [
            f"It can be over the {tier.label} limit out to {keep_out(reach_m)}.",
            "A Yagi, helix or omni is taken at its peak gain in every direction.",
            _ALONE,
        ]
        return self._placemark(f"{tier.label} limit, all around", sentences, styles.SWEEP[tier], [solids.ball(reach_m)])

    def _axis(self) -> Element:
        apertures = [each.beam.aperture for each in self._antenna.result.frequencies]
        length_m = max(each.far_field_start_m for each in apertures if each)
        ends_m = [length_m * solids.direction(*aim) for aim in lowest_aims(self._emitter.transmitting)]
        lines = (elements.line(self._positions(np.array([np.zeros(3), each])), self._globe.mode) for each in ends_m)
        sentences = [
            "By the Bulletin's formulas, the beam is within both limits at every distance.",
            f"Its axis is drawn at its lowest, out to the far field at {entered_length(round(length_m, 1))}.",
            _ALONE,
        ]
        name = f"Beam of {self._antenna.name}: within both limits"
        return elements.placemark(name, sentences, styles.WITHIN, CALCULATED, elements.collection(lines))

    def _positions(self, offsets_m: Array) -> Array:
        return self._globe.positions(self._center_m + offsets_m, self._foot_m)

    def _placemark(
        self, what: str, sentences: Sequence[str], style: elements.Style, parts: Sequence[solids.Solid]
    ) -> Element:
        faces = []
        for solid in parts:
            positions = self._positions(solid.corners_m)
            faces += [elements.polygon([positions[face]], self._globe.mode) for face in solid.faces()]
        name = f"Beam of {self._antenna.name}: {what}"
        return elements.placemark(name, sentences, style, CALCULATED, elements.collection(faces))
