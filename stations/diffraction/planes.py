"""The estimate off the axis, in the principal planes: a map for the eye, and the mean over a body's length."""

import math
from dataclasses import dataclass

import numpy as np

from stations.exposure.emitter import SHORTEST_PERSON_M
from stations.exposure.memo import remembered

from .apertures import Array, Face
from .rings import FEWEST_STEPS, rings_about, steps_for
from .sources import Sources, highest_share, point_source_range_m, shortest_wavelength_m, taper_shares

BODY_LENGTH_M = SHORTEST_PERSON_M
# Under this part of the Bulletin's near-field figure, what is not modeled may be stronger than what is.
FAINTEST = 1e-3
_MAP_OFFSETS, _MAP_RANGES, _MEAN_RANGES = 36, 90, 80
_MOST_MAP_STEPS = 256


@dataclass(frozen=True, eq=False)
class PlaneMap:
    """One side of the axis. `face` is turned so that its x lies in the plane."""

    face: Face
    offsets_m: Array
    ranges_m: Array
    # With a row for each offset. It skips ripples, so peaks and distances come from the axis's own scan.
    shares: Array
    faintest_share: float


def plane_maps(sources: Sources) -> list[PlaneMap]:
    """Each holds all that is over the public limit, unless that is fainter than can be told."""
    face = sources[0].face
    faintest_share = FAINTEST * sum(each.near_field_share for each in sources)
    outline_share, finest_m = max(faintest_share, 1), shortest_wavelength_m(sources)
    farthest_m = _doubled_to(1.5 * point_source_range_m(sources, outline_share), 2 * face.size_m**2 / finest_m)
    # The main lobe and a rectangle's sidelobes reach about Rλ/πW from the axis, with R the point-source range.
    reach_m2 = math.sqrt(sum(each.point_source_share_m2 * each.wavelength_m**2 for each in sources) / outline_share)

    def mapped(plane: Face) -> PlaneMap:
        widest_m = _doubled_to(0.45 * reach_m2 / (2 * plane.half_x_m), 1.25 * face.size_m)
        shares = highest_share(sources, lambda each: _mapped(plane, each.wavelength_m, widest_m, farthest_m))
        return PlaneMap(plane, *_map_grid(plane, widest_m, farthest_m), shares, faintest_share)

    return [mapped(plane) for plane in face.principal_planes()]


def _doubled_to(needed: float, least: float) -> float:
    """Extents grow in steps, so that like antennas at like powers share a map."""
    return math.ldexp(least, max(0, math.ceil(math.log2(needed / least))))


def _map_grid(face: Face, widest_m: float, farthest_m: float) -> tuple[Array, Array]:
    """The offsets crowd in front of the face, where the level changes most."""
    spread = np.linspace(0, math.asinh(widest_m / face.half_x_m), _MAP_OFFSETS)
    return face.half_x_m * np.sinh(spread), np.geomspace(face.nearest_range_m, farthest_m, _MAP_RANGES)


@remembered(128)
def _mapped(face: Face, wavelength_m: float, widest_m: float, farthest_m: float) -> Array:
    steps = _coarsened(face, min(steps_for(face, wavelength_m), _MOST_MAP_STEPS))
    return intensities(face, wavelength_m, *_map_grid(face, widest_m, farthest_m), steps)


def _coarsened(face: Face, steps: int) -> int:
    """Nothing faint is shown, so fewer steps will do. A rectangle has the most stretches, and so the shortest."""
    return steps // (4 if face.is_rectangle else 2)


def intensities(face: Face, wavelength_m: float, offsets_m: Array, ranges_m: Array, steps: int) -> Array:
    """|U|² by offset along x, range and taper."""
    return np.array([rings_about(face, float(x), steps).intensities(wavelength_m, ranges_m) for x in offsets_m])


def body_mean_shares(sources: Sources) -> tuple[float, float]:
    """The peak of the mean along a body-length line across the axis, with the lowest taper and with the highest."""
    finest_m = shortest_wavelength_m(sources)
    means = np.array(
        [
            [taper_shares(each, _body_means(plane, each.wavelength_m, finest_m)) for each in sources]
            for plane in sources[0].face.principal_planes()
        ]
    )
    # The axes are the plane, the frequency, the range and the taper.
    return float(means.sum(axis=1).max(axis=(0, 1)).min()), float(means.max(axis=-1).sum(axis=1).max())


@remembered(256)
def _body_means(face: Face, wavelength_m: float, finest_wavelength_m: float) -> Array:
    """By range and taper."""
    offsets_m, weights = _half_line(face)
    ranges_m = np.geomspace(face.nearest_range_m, face.size_m**2 / finest_wavelength_m, _MEAN_RANGES)
    along_line = intensities(face, wavelength_m, offsets_m, ranges_m, _coarsened(face, FEWEST_STEPS))
    return np.asarray(np.average(along_line, axis=0, weights=weights))


def _half_line(face: Face) -> tuple[Array, Array]:
    """Gauss's offsets and weights. A small antenna's beam gets its own, or it could pass between them."""
    half_m = BODY_LENGTH_M / 2
    beam_m = min(2 * face.half_x_m, half_m)
    nodes, weights = (each[8:] * beam_m for each in np.polynomial.legendre.leggauss(16))
    if beam_m == half_m:
        return nodes, weights
    outer_nodes, outer_weights = (each * (half_m - beam_m) / 2 for each in np.polynomial.legendre.leggauss(8))
    return np.append(nodes, (half_m + beam_m) / 2 + outer_nodes), np.append(weights, outer_weights)
