"""The summed share of the limit over the plan, for the eye. No verdict comes from here."""

import hashlib
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Polygon

from stations.exposure.emitter import Emitter
from stations.exposure.limits import Tier
from stations.exposure.memo import Memo

from ..assessment import WorstPlace
from ..records import Study
from .field import OCCUPATIONAL_MULTIPLE, Field
from .sight import Array, Boxes
from .site import DrawnSite, drawn_site

# Weighed by cells: some thirty megabytes.
_LAYERS = Memo[Array](4_000_000)


@dataclass(frozen=True)
class Window:
    west_m: float
    south_m: float
    cell_m: float
    columns: int
    rows: int


@dataclass(frozen=True)
class ShareMap:
    """Row 0 is the southernmost. Each share is the most in its cell, so a narrow beam shows."""

    share: dict[Tier, Array]
    public_by_antenna: Array
    # Of a head, above the reference point.
    height_m: Array


def _feet_and_heads_m(site: DrawnSite, east_m: Array, north_m: Array) -> tuple[Array, Array]:
    """Over a drawn roof, or else over the ground of the nearest antenna."""
    grounds = [each.over_ground for each in site.antennas]
    levels_m = np.array([(each.floor_m, each.head_m) for each in grounds])
    nearest = np.zeros(east_m.shape, dtype=int)
    if np.ptp(levels_m, axis=0).any():
        nearest = np.argmin([(east_m - each.east_m) ** 2 + (north_m - each.north_m) ** 2 for each in grounds], axis=0)
    feet_m, heads_m = levels_m[nearest, 0], levels_m[nearest, 1]
    for building in sorted(site.plan.buildings, key=lambda each: each.height_m):
        is_on_roof = shapely.intersects_xy(Polygon(building.corners), east_m, north_m)
        feet_m[is_on_roof], heads_m[is_on_roof] = building.height_m, building.height_m + site.person_m
    return feet_m, heads_m


def _layer(emitter: Emitter, cells: Boxes, cells_key: bytes) -> Array:
    return _LAYERS.get(
        (emitter.key, cells_key), lambda: Field([emitter], separate=False).total(cells), weight=len(cells.east_m)
    )


def share_map(study: Study, window: Window, height_m: float | None = None) -> ShareMap:
    """With no height, each cell has the most that a person gets who stands on whatever is underfoot."""
    shape = (window.rows, window.columns)
    if not study.antennas:
        return ShareMap(
            {tier: np.zeros(shape) for tier in Tier}, np.zeros((0, *shape)), np.full(shape, height_m or 0.0)
        )
    site = drawn_site(study)
    east_m, north_m = np.meshgrid(
        window.west_m + window.cell_m * (np.arange(window.columns) + 0.5),
        window.south_m + window.cell_m * (np.arange(window.rows) + 0.5),
    )
    heights_m = _feet_and_heads_m(site, east_m, north_m) if height_m is None else (height_m, height_m)
    cells = Boxes.of(east_m, north_m, window.cell_m / 2, *heights_m)
    cells_key = hashlib.sha256(repr(window).encode() + cells.low_m.tobytes() + cells.high_m.tobytes()).digest()
    layers = np.array([_layer(each.emitter, cells, cells_key) for each in site.antennas]).reshape(-1, *shape)
    public = site.field.summed(layers)
    shares = {Tier.PUBLIC: public, Tier.OCCUPATIONAL: public / OCCUPATIONAL_MULTIPLE}
    return ShareMap(shares, layers, cells.high_m.reshape(shape))


def shares_at(study: Study, east_m: float, north_m: float, height_m: float | None = None) -> WorstPlace:
    """At one place of a study that has an antenna. With no height, at the worst of a standing person's."""
    site = drawn_site(study)
    if height_m is None:
        feet_m, heads_m = _feet_and_heads_m(site, np.array([east_m]), np.array([north_m]))
        heights_m = np.linspace(heads_m[0], feet_m[0], 41)
        height_m = float(heights_m[site.field.total(Boxes.of(east_m, north_m, 0.0, heights_m, heights_m)).argmax()])
    return site.place_at((east_m, north_m, height_m))
