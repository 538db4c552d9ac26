"""One aperture at one frequency, with the power that each taper carries."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stations.exposure import equations as eq
from stations.exposure.beam import Beam
from stations.exposure.inputs import Shape
from stations.exposure.limits import Tier, limit_w_m2

from .apertures import TAPERS, Array, Face

FEWEST_WAVELENGTHS = 5


@dataclass(frozen=True)
class Source:
    face: Face
    frequency_mhz: float
    beam_power_w: float
    efficiency: float

    @classmethod
    def of(cls, beam: Beam) -> "Source":
        """With the conservative efficiency. The longer axis lies along x."""
        if (aperture := beam.cautious().aperture) is None:
            raise ValueError("Only an aperture has a diffraction estimate.")
        is_rectangle = aperture.shape == Shape.RECTANGULAR
        length_m = aperture.area_m2 / aperture.width_m if is_rectangle else aperture.size_m
        face = Face(length_m / 2, aperture.width_m / 2, is_rectangle)
        return cls(face, beam.frequency_mhz, beam.beam_power_w, aperture.efficiency)

    @property
    def wavelength_m(self) -> float:
        return eq.wavelength_m(self.frequency_mhz)

    @property
    def wavelengths_across(self) -> float:
        return self.face.size_m / self.wavelength_m

    @property
    def is_too_small(self) -> bool:
        """For a scalar estimate, which is then an extrapolation."""
        return self.wavelengths_across < FEWEST_WAVELENGTHS

    @property
    def public_limit_w_m2(self) -> float:
        return limit_w_m2(self.frequency_mhz, Tier.PUBLIC)

    @cached_property
    def scales_w_m2(self) -> Array:
        """For each taper, the density where |U| is 1. Each carries what gives the stated gain, and never more than
        all the power.
        """
        powers_w = (
            np.array([min(1, self.efficiency / each.efficiency(self.face)) for each in TAPERS]) * self.beam_power_w
        )
        return np.asarray(powers_w / self.face.area_m2 / [each.means(self.face)[1] for each in TAPERS])

    @property
    def near_field_share(self) -> float:
        """The Bulletin's figure."""
        return (
            eq.near_field_density_w_m2(self.beam_power_w, self.efficiency, self.face.area_m2) / self.public_limit_w_m2
        )

    @property
    def point_source_share_m2(self) -> float:
        """The share times the range squared, if the whole face arrived in phase. Nothing can pass it."""
        return self.beam_power_w * self.efficiency * self.face.area_m2 / self.wavelength_m**2 / self.public_limit_w_m2

    def share_bound(self, range_m: float) -> float:
        """The most on the axis at this range or beyond. There g only falls, from 1 to 0, so |U| is at most 2."""
        far = self.point_source_share_m2 / range_m**2 if range_m else math.inf
        return min(4 * float(self.scales_w_m2.max()) / self.public_limit_w_m2, far)


# The frequencies of one antenna that transmit at once. Every share here is of the public limit, and shares add.
Sources = tuple[Source, ...]


def taper_shares(source: Source, intensities: Array) -> Array:
    """The last axis runs over the tapers."""
    return intensities * source.scales_w_m2 / source.public_limit_w_m2


def highest_share(sources: Sources, intensities_of: Callable[[Source], Array]) -> Array:
    """At each place, each frequency counts with its highest taper."""
    return np.asarray(sum(taper_shares(each, intensities_of(each)).max(axis=-1) for each in sources))


def limit_share(sources: Sources, tier: Tier) -> float:
    """A limit as a share of the public one, which is the same at every frequency."""
    return limit_w_m2(sources[0].frequency_mhz, tier) / sources[0].public_limit_w_m2


def shortest_wavelength_m(sources: Sources) -> float:
    return min(each.wavelength_m for each in sources)


def point_source_range_m(sources: Sources, share: float) -> float:
    """Beyond this the estimate is under that share."""
    return math.sqrt(sum(each.point_source_share_m2 for each in sources) / share)
