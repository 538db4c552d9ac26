"""The aperture cut into rings about the foot of a field point, which makes the diffraction integral one-dimensional.

    U = (−ik/2π) ∬ f e^{ikR}/R dA = Σ Δg e^{ikd} sinc(Δd/λ)

where g is the mean of the amplitude f around a ring, and d is how much farther the ring is than the foot. The sum is
exact where g is linear in d, however many wavelengths lie between two rings.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from .apertures import TAPERS, Array, Face, Taper

_GAUSS_NODES, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(8)
_ROUNDING = 1e-12
FEWEST_STEPS = 128
# Enough for 13 m at 50 GHz. The error is bounded by the steps in g, so it stops growing with the frequency.
_MOST_STEPS = 768


def steps_for(face: Face, wavelength_m: float) -> int:
    """For each stretch of rings, to follow the faint field beside the beam too."""
    return min(max(FEWEST_STEPS, math.ceil(16 * math.sqrt(face.size_m / wavelength_m))), _MOST_STEPS)


@dataclass(frozen=True, eq=False)
class Rings:
    """They depend on neither the range nor the frequency."""

    radii_m: Array
    # The change in g from each ring to the next, with a row for each taper.
    changes: Array

    def intensities(self, wavelength_m: float, ranges_m: Array) -> Array:
        """|U|², with a row for each range along the beam and a column for each taper."""
        squares, along = self.radii_m**2, ranges_m[:, None]
        # This form of √(z² + s²) − z keeps its digits far away.
        cycles = squares / wavelength_m / (np.sqrt(along**2 + squares) + along)
        phases, weights = np.pi * (cycles[:, 1:] + cycles[:, :-1]), np.sinc(np.diff(cycles))
        # A matrix product would wake BLAS's threads, which costs more than it saves on a busy server.
        real, imaginary = (np.vecdot((part(phases) * weights)[:, None], self.changes) for part in (np.cos, np.sin))
        return np.asarray(real**2 + imaginary**2)


def rings_about(face: Face, offset_m: float, steps: int, tapers: Sequence[Taper] = TAPERS) -> Rings:
    """For field points that are `offset_m` from the axis, along x."""
    # g has a square-root edge at each break, so the rings crowd there.
    spacing = (1 - np.cos(np.linspace(0, np.pi, steps + 1)[1:])) / 2
    breaks_m = _breaks_m(face, offset_m)
    radii_m = np.concatenate(
        [breaks_m[:1], *(inner + (outer - inner) * spacing for inner, outer in pairwise(breaks_m))]
    )
    means = _ring_means(face, offset_m, radii_m, tapers)
    # g jumps from zero at the first ring, and back to zero at the last.
    return Rings(np.pad(radii_m, 1, "edge"), np.diff(means, prepend=0, append=0))


def _breaks_m(face: Face, x: float) -> list[float]:
    """The radii at which a ring touches an edge or a corner."""
    a, b = face.half_x_m, face.half_y_m
    radii = {max(x - a, 0.0), abs(a - x), a + x}
    if face.is_rectangle:
        radii |= {math.hypot(a - x, b), math.hypot(a + x, b), *([b] if x < a else [])}
    elif a * x < abs(a**2 - b**2):
        cosine = a * x / (a**2 - b**2)
        radii.add(math.hypot(a * cosine - x, b * math.sqrt(1 - cosine**2)))
    return sorted(radii)


def _crossing_cosines(face: Face, x: float, radii_m: Array) -> list[Array]:
    """Of the angles from x at which each ring may cross the outline. Where it does not, any value may stand."""
    a, b = face.half_x_m, face.half_y_m
    if face.is_rectangle:
        at_sides = np.sqrt(1 - (b / radii_m) ** 2)
        return [(a - x) / radii_m, (-a - x) / radii_m, at_sides, -at_sides]
    square, linear = radii_m**2 * (1 / a**2 - 1 / b**2), 2 * x * radii_m / a**2
    constant = (x / a) ** 2 + (radii_m / b) ** 2 - 1
    # This form of the roots holds for a circle too, which has no square term.
    half_sum = -(linear + np.sqrt(linear**2 - 4 * square * constant)) / 2
    return [constant / half_sum, *([] if a == b else [half_sum / square])]


def _ring_means(face: Face, x: float, radii_m: Array, tapers: Sequence[Taper]) -> Array:
    """By symmetry half of each ring will do. It is cut into arcs that lie wholly on the face or off it."""
    with np.errstate(divide="ignore", invalid="ignore"):
        cosines = np.nan_to_num(np.column_stack(_crossing_cosines(face, x, radii_m)), nan=1.0)
    cuts = np.sort(np.arccos(cosines.clip(-1, 1)))
    half_arcs = np.diff(cuts, prepend=0, append=np.pi) / 2
    middles = 2 * half_arcs.cumsum(axis=1) - half_arcs

    def taper_variables(radii: Array, angles: Array) -> list[Array]:
        cosine = np.cos(angles)
        along_x, along_y = ((x + radii * cosine) / face.half_x_m) ** 2, (radii / face.half_y_m) ** 2 * (1 - cosine**2)
        return [along_x, along_y] if face.is_rectangle else [along_x + along_y]

    is_on_face = np.max(taper_variables(radii_m[:, None], middles), axis=0) <= 1 + _ROUNDING
    rings, _ = arcs = np.nonzero(is_on_face & (half_arcs > 0))
    variables = taper_variables(radii_m[rings, None], middles[arcs][:, None] + half_arcs[arcs][:, None] * _GAUSS_NODES)
    amplitudes = (np.prod([taper.amplitude(t) for t in variables], axis=0) for taper in tapers)
    of_arcs = (each @ _GAUSS_WEIGHTS * half_arcs[arcs] / np.pi for each in amplitudes)
    return np.array([np.bincount(rings, each, len(radii_m)) for each in of_arcs])
