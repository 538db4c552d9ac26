"""What would bring a public surface within the limit. Each value that is offered has itself been tested."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from stations.exposure.display import listed
from stations.exposure.emitter import Emitter
from stations.exposure.limits import Tier
from stations.exposure.mute_sectors import MuteSector, unmuted

from ..assessment import WorstPlace
from ..cures import elevation_advice, lowest_passing_elevation_deg, reduce_power
from ..figures import degrees
from ..records import Study
from .areas import over_limit_area
from .outlines import position_of
from .search import is_in_beam, is_within_public_limit
from .site import DrawnSite, Placed
from .surfaces import Surface

Change = Callable[[Emitter], Emitter]

# A little under what the bound allows, so that the search can show it.
_POWER_MARGINS = (0.995, 0.97, 0.9)
_SECTOR_MARGINS_DEG = (1, 3, 8, 20)
_MOST_SECTORS_NAMED = 4


class _Trials:
    """Changes to the antennas that matter, tried on the whole of some surfaces."""

    def __init__(self, study: Study, site: DrawnSite, surfaces: Sequence[Surface], worst: WorstPlace) -> None:
        self.study, self.site, self.surfaces, self.worst = study, site, surfaces, worst

    @cached_property
    def dishes(self) -> list[Placed]:
        """Those whose beams cross the surfaces, or else those that give the most."""
        dishes = [each for each in self.site.antennas if each.emitter.size_m]
        crossing = [each for each in dishes if any(is_in_beam(each.emitter, surface) for surface in self.surfaces)]
        return crossing or [each for each in dishes if each.name in dict(self.worst.public_share_by_antenna)]

    def passes(self, change_by_name: dict[str, Change]) -> bool:
        emitters = (
            change_by_name[each.name](each.emitter) if each.name in change_by_name else each.emitter
            for each in self.site.antennas
        )
        field = self.site.field.with_emitters(emitters)
        return all(is_within_public_limit(field, each) for each in self.surfaces)

    def passes_at_power(self, names: Sequence[str], factor: float) -> bool:
        return self.passes(dict.fromkeys(names, lambda emitter: replace(emitter, power_factor=factor)))

    def passes_above(self, elevation_deg: float) -> bool:
        return self.passes({each.name: lambda emitter: emitter.raised_to(elevation_deg) for each in self.dishes})

    def passes_muted(self, sectors: dict[str, MuteSector]) -> bool:
        can_transmit = all(_muted(each.emitter, sectors[each.name]).transmitting for each in self.dishes)
        return can_transmit and self.passes({name: partial(_muted, sector=each) for name, each in sectors.items()})

    def at(self, names: Sequence[str]) -> str:
        if len(self.study.antennas) == 1:
            return ""
        if len(names) == len(self.study.antennas):
            return " at every antenna"
        return f" at {'antenna' if len(names) == 1 else 'antennas'} {listed(names)}"


def _muted(emitter: Emitter, sector: MuteSector) -> Emitter:
    return replace(emitter, transmitting=tuple(p for each in emitter.transmitting for p in unmuted(each, [sector])))


def _power_cure(trials: _Trials) -> str:
    """For the antenna that gives the most if that is enough, and otherwise for all of them."""
    antennas, share = trials.study.antennas, trials.worst.share[Tier.PUBLIC]
    name, own_share = trials.worst.public_share_by_antenna[0]
    others_share = 0.0 if trials.site.field.separate else share - own_share
    candidates = [(antennas, 1 / share)]
    if len(antennas) > 1 and others_share < 0.9:
        candidates.insert(0, (tuple(each for each in antennas if each.name == name), (1 - others_share) / own_share))
    for reduced, factor in candidates:
        names = [each.name for each in reduced]
        for margin in _POWER_MARGINS:
            if trials.passes_at_power(names, margin * factor):
                return reduce_power(reduced, margin * factor) + (trials.at(names) if len(names) == 1 else "")
    return ""


def _elevation_cure(trials: _Trials, elevation_deg: float) -> str:
    """A satellite sets its own elevation, so there the cure is to give up the low end of the arc."""
    names = [each.name for each in trials.dishes]
    on_an_arc = [e for e in trials.study.antennas if e.name in names and e.inputs.satellite_longitude_deg is not None]
    if not on_an_arc:
        return elevation_advice(elevation_deg) + trials.at(names)
    if any(elevation_deg > each.result.pointing.max_elevation_deg for each in on_an_arc):
        return ""
    return f"use only satellites at {degrees(elevation_deg)} of elevation or more{trials.at(names)}"


def _bearings_of(area: BaseGeometry, emitter: Emitter) -> tuple[float, float]:
    """The first azimuth and the span of those at which the beam passes within one diameter of the area."""
    center = position_of(emitter)
    widened = area.buffer(emitter.size_m)
    if widened.intersects(center):
        return 0.0, 360.0
    corners = shapely.get_coordinates(shapely.segmentize(widened, widened.length / 360))
    bearings_deg = np.sort(np.degrees(np.arctan2(corners[:, 0] - center.x, corners[:, 1] - center.y)) % 360)
    gaps_deg = np.diff(bearings_deg, append=bearings_deg[0] + 360)
    widest = int(gaps_deg.argmax())
    return float(bearings_deg[(widest + 1) % len(bearings_deg)]), 360 - float(gaps_deg[widest])


def _sector(first_deg: float, span_deg: float, margin_deg: float) -> MuteSector | None:
    if span_deg + 2 * margin_deg > 350:
        return None
    return MuteSector(math.floor(first_deg - margin_deg) % 360, math.ceil(first_deg + span_deg + margin_deg) % 360)


def _spares_some_azimuths(emitter: Emitter, sector: MuteSector) -> bool:
    return bool(_muted(emitter, sector).transmitting)


def _mute_cure(trials: _Trials, below_deg: float) -> str:
    """Offered only where it leaves some azimuths free, as it is otherwise the same as a higher elevation."""
    over = shapely.union_all([over_limit_area(trials.site.field, each, Tier.PUBLIC) for each in trials.surfaces])
    if over.is_empty or len(trials.dishes) > _MOST_SECTORS_NAMED:
        return ""
    bearings = {each.name: _bearings_of(over, each.emitter) for each in trials.dishes}
    for margin_deg in _SECTOR_MARGINS_DEG:
        sectors = {name: sector for name, own in bearings.items() if (sector := _sector(*own, margin_deg))}
        if len(sectors) < len(bearings) or not any(
            _spares_some_azimuths(each.emitter, sectors[each.name]) for each in trials.dishes
        ):
            return ""
        sectors = {name: replace(each, below_elevation_deg=below_deg) for name, each in sectors.items()}
        if trials.passes_muted(sectors):
            return "add the mute sector " + listed([f"{each}{trials.at([name])}" for name, each in sectors.items()])
    return ""


def cure_without_search(study: Study, worst: WorstPlace) -> str:
    """The bound falls in proportion to the power, except where a place is conceded."""
    factor = _POWER_MARGINS[0] / worst.share[Tier.PUBLIC]
    return "" if worst.conceded_to else reduce_power(study.antennas, factor)


def searched_cures(study: Study, site: DrawnSite, surfaces: Sequence[Surface], worst: WorstPlace) -> Iterator[str]:
    """They take some twenty searches."""
    trials = _Trials(study, site, surfaces, worst)
    if trials.dishes:
        lowest_deg = min(each.emitter.lowest_elevation_deg for each in trials.dishes)
        elevation_deg = lowest_passing_elevation_deg(lowest_deg, trials.passes_above)
        if elevation_deg is not None:
            yield _elevation_cure(trials, elevation_deg)
        yield _mute_cure(trials, elevation_deg or 90.0)
    yield _power_cure(trials)
