"""The estimate on the beam axis: its peak, and how far out it is over each limit."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from stations.exposure.limits import TIERS, ByTier
from stations.exposure.memo import remembered

from .apertures import Array, Face
from .rings import FEWEST_STEPS, Rings, rings_about
from .sources import (
    Source,
    Sources,
    highest_share,
    limit_share,
    point_source_range_m,
    shortest_wavelength_m,
    taper_shares,
)

_RANGES_IN_RATIO = 300
_ZONES_FOLLOWED, _RANGES_PER_ZONE = 20, 12
_ZOOMS, _RANGES_PER_ZOOM = 4, 17


@dataclass(frozen=True)
class AxisEstimate:
    """From half a diameter outward. A safe distance of zero means within the limit all along."""

    peak_share: float
    safe_distance_m: ByTier


@remembered(128)
def _rings(face: Face) -> Rings:
    # On the axis the field is strong, and the fewest steps do at any frequency.
    return rings_about(face, 0.0, FEWEST_STEPS)


def intensities_on_axis(source: Source, ranges_m: Array) -> Array:
    return _rings(source.face).intensities(source.wavelength_m, ranges_m)


@remembered(256)
def _scan_ranges_m(face: Face, wavelength_m: float) -> Array:
    """Out to where the level only falls. It ripples with each Fresnel zone, so the outer zones get more ranges."""
    radius_m = face.size_m / 2
    in_ratio = np.geomspace(face.nearest_range_m, 8 * radius_m * max(radius_m / wavelength_m, 1), _RANGES_IN_RATIO)
    rim_delays_m = np.arange(_RANGES_PER_ZONE, _ZONES_FOLLOWED * _RANGES_PER_ZONE) / _RANGES_PER_ZONE * wavelength_m / 2
    by_zone = (radius_m**2 - rim_delays_m**2) / (2 * rim_delays_m)
    return np.union1d(in_ratio, by_zone[by_zone > face.nearest_range_m])


@remembered(256)
def _scanned(face: Face, wavelength_m: float, finest_wavelength_m: float) -> Array:
    """Antennas that differ only in power or gain share this."""
    return _rings(face).intensities(wavelength_m, _scan_ranges_m(face, finest_wavelength_m))


@remembered(4096)
def estimate_on_axis(sources: Sources, taper_index: int | None = None) -> AxisEstimate:
    """For one of `TAPERS`, or else for the highest of them at each range."""

    def summed(intensities_of: Callable[[Source], Array]) -> Array:
        if taper_index is None:
            return highest_share(sources, intensities_of)
        return np.asarray(sum(taper_shares(each, intensities_of(each))[:, taper_index] for each in sources))

    def shares_at(ranges_m: Array) -> Array:
        return summed(lambda each: intensities_on_axis(each, ranges_m))

    face, finest_m = sources[0].face, shortest_wavelength_m(sources)
    ranges_m, shares = _scan_ranges_m(face, finest_m), summed(lambda each: _scanned(face, each.wavelength_m, finest_m))
    peak_m, peak_share = _peak(shares_at, ranges_m, shares)
    # With the peak among the ranges, a peak over a limit always has a safe distance. The last is under both limits.
    place, last_m = np.searchsorted(ranges_m, peak_m), 2 * max(ranges_m[-1], point_source_range_m(sources, 1))
    ranges_m = np.append(np.insert(ranges_m, place, peak_m), last_m)
    shares = np.append(np.insert(shares, place, peak_share), 0)
    distances_m = {tier: _outermost_m(shares_at, ranges_m, shares, limit_share(sources, tier)) for tier in TIERS}
    return AxisEstimate(peak_share, distances_m)


def _peak(shares_at: Callable[[Array], Array], ranges_m: Array, shares: Array) -> tuple[float, float]:
    """Its range and its share."""
    for _ in range(2):
        best = int(shares.argmax())
        around_m = np.geomspace(ranges_m[max(best - 1, 0)], ranges_m[min(best + 1, len(shares) - 1)], _RANGES_PER_ZOOM)
        ranges_m = np.union1d(around_m, ranges_m[best : best + 1])
        shares = shares_at(ranges_m)
    return float(ranges_m[shares.argmax()]), float(shares.max())


def _outermost_m(shares_at: Callable[[Array], Array], ranges_m: Array, shares: Array, limit: float) -> float:
    """The far side of the last crossing of the limit."""
    if shares.max() <= limit:
        return 0.0
    last_over = np.flatnonzero(shares > limit)[-1]
    for _ in range(_ZOOMS):
        ranges_m = np.geomspace(ranges_m[last_over], ranges_m[last_over + 1], _RANGES_PER_ZOOM)
        last_over = np.flatnonzero([True, *(shares_at(ranges_m[1:-1]) > limit)])[-1]
    return float(ranges_m[last_over + 1])


def band_on_axis(sources: Sources, ranges_m: Array) -> tuple[Array, Array]:
    """The shares with the lowest taper and with the highest, at each range."""
    shares = np.array([taper_shares(each, intensities_on_axis(each, ranges_m)) for each in sources])
    return shares.min(axis=-1).sum(axis=0), shares.max(axis=-1).sum(axis=0)
