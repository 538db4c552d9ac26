"""The outline of an aperture, and the four ways in which it is taken to be illuminated."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Face:
    """An ellipse or a rectangle in the plane z = 0, centered on the beam axis."""

    half_x_m: float
    half_y_m: float
    is_rectangle: bool = False

    @property
    def area_m2(self) -> float:
        return self.half_x_m * self.half_y_m * (4 if self.is_rectangle else math.pi)

    @property
    def size_m(self) -> float:
        """The Bulletin's D."""
        halves = (self.half_x_m, self.half_y_m)
        return 2 * (math.hypot(*halves) if self.is_rectangle else max(halves))

    @property
    def nearest_range_m(self) -> float:
        """The estimate does not hold any closer."""
        return self.size_m / 2

    def principal_planes(self) -> tuple["Face", ...]:
        """The face turned so that x lies along each of its axes. Equal axes give one plane."""
        is_symmetric = math.isclose(self.half_x_m, self.half_y_m)
        return (self,) if is_symmetric else (self, Face(self.half_y_m, self.half_x_m, self.is_rectangle))


@dataclass(frozen=True)
class Taper:
    """An amplitude of C + (1 − C)(1 − t)ⁿ, with t from 0 at the center to 1 at the edge, where it is C.

    On an ellipse t = (x/a)² + (y/b)². A rectangle has one such factor for each axis.
    """

    edge_db: float
    exponent: int

    @property
    def pedestal(self) -> float:
        return math.pow(10, -self.edge_db / 20)

    def amplitude(self, t: Array) -> Array:
        return self.pedestal + (1 - self.pedestal) * (1 - t) ** self.exponent

    def means(self, face: Face) -> tuple[float, float]:
        """Of the amplitude and of its square, over the face."""
        edge, rest = self.pedestal, 1 - self.pedestal
        once, twice = (_mean_of_power(power, face) for power in (self.exponent, 2 * self.exponent))
        factors = 2 if face.is_rectangle else 1
        return (edge + rest * once) ** factors, (edge**2 + 2 * edge * rest * once + rest**2 * twice) ** factors

    def efficiency(self, face: Face) -> float:
        """
        >>> round(Taper(20, 2).efficiency(Face(1, 1)), 3)
        0.69
        """
        mean, mean_square = self.means(face)
        return mean**2 / mean_square


TAPERS = (Taper(0, 1), Taper(10, 1), Taper(15, 2), Taper(20, 2))


def _mean_of_power(power: int, face: Face) -> float:
    """The mean of (1 − t) to this power, over an ellipse or along one axis of a rectangle."""
    return math.prod(2 * k / (2 * k + 1) for k in range(1, power + 1)) if face.is_rectangle else 1 / (power + 1)
