"""One antenna with its measures and its neighbors: the numbers that the tests of measures compare."""

import math
from dataclasses import replace
from functools import cached_property

from stations.exposure import equations as eq
from stations.exposure.contributions import SiteSources
from stations.exposure.emitter import Emitter, head_height_m, out_of_reach_centerline_m, reaches
from stations.exposure.limits import Tier
from stations.exposure.memo import Memo, fingerprint
from stations.exposure.points import PointInputs, Situation
from stations.exposure.regions import Zone
from stations.exposure.site_keep_out import Reach, front_reach_m, reach_of

from .geometry import emitter_of, site_sources
from .measures import Measures
from .plan.boundary import SAME_LEVEL_M, Boundary, boundary_of
from .plan.levels import Levels
from .plan.reaches import on_its_levels
from .plan.site import DrawnSite, Placed, drawn_site
from .public_places import PublicPlace, places_of_buildings
from .records import AntennaStudy, PointStudy, Study

_SEARCH_ERROR = 1.02
_IN_THE_BEAM = (Situation.IN_BEAM, Situation.AT_APERTURE)
_EMITTERS = Memo[Emitter](400)

Spot = PointInputs | PublicPlace


class Installation:
    def __init__(self, study: Study, antenna: AntennaStudy, site: "Site") -> None:
        self.study, self.antenna, self.site = study, antenna, site
        self.inputs, self.result = antenna.inputs, antenna.result

    @cached_property
    def drawn(self) -> tuple[DrawnSite, Placed] | None:
        site = self.site.drawn
        return None if site is None else (site, next(each for each in site.antennas if each.name == self.antenna.name))

    @cached_property
    def boundary(self) -> Boundary | None:
        return boundary_of(*self.drawn) if self.drawn else None

    @cached_property
    def measures(self) -> Measures:
        """With the distances of a drawn boundary in place of the typed ones."""
        measures, boundary = self.study.measures_of(self.antenna), self.boundary
        if boundary is None:
            return measures
        around_m, front_m = boundary.nearest.distance_m, boundary.nearest_in_front.distance_m
        return replace(measures, public_distance_m=around_m, public_front_distance_m=front_m)

    def is_over(self, zone: Zone, tier: Tier = Tier.PUBLIC) -> bool:
        return any(each.region.zone is zone and each.needs_measure(tier) for each in self.result.regions)

    @property
    def has_no_elevation(self) -> bool:
        return self.inputs.has_aperture and not self.emitter.lowest_elevation_deg

    @property
    def size_m(self) -> float:
        aperture = self.result.frequencies[0].beam.aperture
        return aperture.size_m if aperture else 0.0

    @property
    def safe_distance_m(self) -> float:
        return self.result.cautious_safe_distance_m[Tier.PUBLIC]

    @property
    def undertakes_height(self) -> bool:
        return "height" in self.measures and self.is_over(Zone.STRUCTURE) and self.inputs.centerline_height_m is None

    @property
    def undertakes_muting(self) -> bool:
        """With no sectors and no distances, the applicant undertakes to mute wherever the beam is not clear."""
        measures = self.measures
        has_numbers = measures.is_as_built or measures.sectors or measures.public_distance_m is not None
        return "mute_zones" in measures and self.inputs.has_aperture and not has_numbers

    @property
    def required_centerline_m(self) -> float:
        """For the height measure. An undertaken height also clears the beam, where no barrier does."""
        required_m = out_of_reach_centerline_m(self.inputs, self.result)
        clears_beam = "beam_clear" in self.measures and self.is_over(Zone.BEAM) and not self.measures.barriers
        if self.undertakes_height and clears_beam:
            return max(required_m, self.beam_clearing_centerline_m)
        return required_m

    @property
    def beam_clearing_centerline_m(self) -> float:
        return head_height_m(self.inputs) + self.size_m

    @cached_property
    def emitter(self) -> Emitter:
        return _EMITTERS.get(tuple(map(fingerprint, (self.inputs, self.result, self.measures))), self._new_emitter)

    def _new_emitter(self) -> Emitter:
        antenna = self.antenna
        if self.undertakes_height:
            antenna = replace(antenna, inputs=replace(self.inputs, centerline_height_m=self.required_centerline_m))
        emitter = emitter_of(antenna, self.measures)
        if self.result.is_approached_too_near:
            # Someone is said to come that near, so its height keeps no one away.
            emitter = replace(emitter, center_m=None)
        return replace(emitter, nearest_approach_m=self._nearest_approach_m)

    @property
    def _nearest_approach_m(self) -> float:
        """For an antenna with no aperture: as entered, unless the public's distance puts a head nearer to a part."""
        entered_m = 0.0 if self.inputs.has_aperture else self.inputs.distance_m or 0.0
        if (level_m := self.measures.nearest_distance_m) is None:
            return entered_m
        if self.boundary:
            off_its_level_m = self.boundary.nearest_off_its_level.distance_m
            entered_m = min(entered_m, max(off_its_level_m - self.inputs.extent_m, 0.0))
        centerline_m = self.inputs.centerline_height_m
        overhead_m = 0.0 if centerline_m is None else max(centerline_m - head_height_m(self.inputs), 0.0)
        return min(entered_m, max(math.hypot(level_m, overhead_m) - self.inputs.extent_m, 0.0))

    @property
    def is_approach_contradicted(self) -> bool:
        return not self.inputs.has_aperture and not reaches(self._nearest_approach_m, self.inputs.distance_m or 0.0)

    @property
    def may_exceed_its_regions(self) -> bool:
        """Whether ground can be over a limit where none of the antenna's regions is."""
        return (
            bool(self.site.adding_to(self.antenna))
            or self.is_approach_contradicted
            or self.result.is_approached_too_near
        )

    @property
    def assumes_centerline(self) -> bool:
        return self.inputs.has_aperture and self.inputs.centerline_height_m is None and not self.undertakes_height

    @property
    def ground_drop_m(self) -> float:
        """How far below the antenna's base people are taken to stand."""
        return max(-self.inputs.ground_offset_m, 0.0)

    @property
    def centerline_m(self) -> float:
        """As entered, undertaken or assumed."""
        return (self.emitter.center_m or 0.0) - self.inputs.base_height_m

    @cached_property
    def neighbors(self) -> list[Emitter]:
        return [each.emitter for each in self.site.adding_to(self.antenna)]

    @cached_property
    def keep_out(self) -> Reach:
        return self._on_its_levels(reach_of(self.emitter, self.neighbors, Tier.PUBLIC), Tier.PUBLIC)

    def _on_its_levels(self, reach: Reach, tier: Tier) -> Reach:
        return on_its_levels(*self.drawn, reach, tier) if self.drawn else reach

    def farthest_m(self, tier: Tier) -> float:
        """Of its part of the keep-out area."""
        front_m = front_reach_m(self.emitter, self.neighbors, tier)
        return self._on_its_levels(Reach(front_m, front_m), tier).front_m

    def is_widened_by_neighbors(self, tier: Tier) -> bool:
        """Whether its keep-out area is larger in the sum than alone, by more than the search's error."""
        return self.farthest_m(tier) > _SEARCH_ERROR * front_reach_m(self.emitter, [], tier)

    def clear_distance_m(self, elevation_deg: float) -> float:
        """Beyond this, a person is one diameter from the axis, or the beam is within the limit."""
        if reaches(self.centerline_m, self.beam_clearing_centerline_m):
            return 0.0
        within_limit_m = math.hypot(self.safe_distance_m, self.size_m)
        if not elevation_deg:
            return within_limit_m
        top_m = head_height_m(self.inputs) - self.centerline_m
        return min(eq.clear_distance_m(self.size_m, elevation_deg, top_m), within_limit_m)

    def _offset_m(self, place: Spot) -> tuple[float, float]:
        east_m, north_m = place.east_north_m
        return east_m - self.inputs.east_m, north_m - self.inputs.north_m

    def level_distance_m(self, place: Spot) -> float:
        return math.hypot(*self._offset_m(place))

    def range_m(self, place: Spot) -> float:
        center_m = self.emitter.center_m
        return math.hypot(self.level_distance_m(place), 0.0 if center_m is None else place.height_m - center_m)

    def is_in_front(self, place: Spot) -> bool:
        if not self.emitter.has_front:
            return True
        gap_deg = self.result.pointing.azimuth_gap_deg(math.degrees(math.atan2(*self._offset_m(place))))
        return gap_deg < 90 and self.level_distance_m(place) * math.sin(math.radians(gap_deg)) <= self.size_m

    def public_distance_m(self, place: Spot) -> float | None:
        """The entered distance toward a place. Where the front is not known, it is the lesser of the two."""
        if not self.emitter.has_front or self.result.pointing.azimuth_span_deg == 360:
            return self.measures.nearest_distance_m
        return self.measures.front_distance_m if self.is_in_front(place) else self.measures.public_distance_m

    def is_on_its_ground(self, place: Spot) -> bool:
        return self.emitter.floor_m <= place.height_m <= self.emitter.head_m + SAME_LEVEL_M

    def distance_to_public_m(self, place: Spot) -> float:
        """On the level for a place on the antenna's own ground, and in a straight line for one above or below it."""
        return self.level_distance_m(place) if self.is_on_its_ground(place) else self.range_m(place)

    def encloses(self, point: PointStudy) -> bool:
        """Whether its barrier does. One that is only undertaken can be put around any point."""
        if self.boundary:
            return self.boundary.shuts_out_the_public(point.inputs.east_north_m, point.inputs.height_m)
        barrier_m = self.public_distance_m(point.inputs)
        return (barrier_m is None and not self.measures.is_as_built) or self.level_distance_m(point.inputs) < (
            barrier_m or 0.0
        )

    @cached_property
    def _places_of_buildings(self) -> list[PublicPlace]:
        return places_of_buildings(*self.drawn) if self.drawn else []

    def public_places_within(self, distance_m: float) -> list[PublicPlace]:
        """On the level. No other place is nearer than that in a straight line."""
        position = (self.inputs.east_m, self.inputs.north_m)
        places = (*self.site.public_points, *self._places_of_buildings)
        return [each for each in places if math.dist(each.east_north_m, position) <= distance_m]


class Site:
    """A study's installations, with what each of them would otherwise work out for itself."""

    def __init__(self, study: Study) -> None:
        self.study = study
        self.installations = [Installation(study, antenna, self) for antenna in study.antennas]

    def adding_to(self, antenna: AntennaStudy) -> list[Installation]:
        if not self.study.antennas_add:
            return []
        return [
            each for each in self.installations if each.antenna is not antenna and each.antenna.site == antenna.site
        ]

    @cached_property
    def public_points(self) -> list[PublicPlace]:
        return [PublicPlace.of(point.inputs) for point in self.study.points if point.inputs.tier == Tier.PUBLIC]

    @cached_property
    def drawn(self) -> DrawnSite | None:
        return drawn_site(self.study) if self.study.plan.is_drawn and self.study.antennas else None

    @cached_property
    def levels(self) -> Levels | None:
        if self.drawn is None:
            return None
        relying = [each.boundary.antenna for each in self.installations if each.boundary and each.measures.barriers]
        return Levels(self.drawn, relying)

    @cached_property
    def exceeding_points(self) -> list[PointStudy]:
        return [point for point in self.study.points if point.exceeds]

    @cached_property
    def has_place_to_enclose(self) -> bool:
        """Whether a point or a surface for workers is over the public limit."""
        shares = [each.result.share for each in self.study.points if each.inputs.tier != Tier.PUBLIC]
        if self.levels:
            shares += (each.worst.share for each in self.levels.of_buildings if each.surface.tier is not Tier.PUBLIC)
        return any(each[Tier.PUBLIC] > 1 for each in shares)

    @cached_property
    def exceeding_points_in_beam(self) -> dict[str, list[PointStudy]]:
        """By the name of the antenna."""
        points: dict[str, list[PointStudy]] = {}
        for point in self.exceeding_points:
            for name in {each.antenna for each in point.result.contributions if each.situation in _IN_THE_BEAM}:
                points.setdefault(name, []).append(point)
        return points

    @cached_property
    def sources(self) -> SiteSources:
        return site_sources(self.study)

    @cached_property
    def lowest_elevation_deg(self) -> float:
        return min(each.emitter.lowest_elevation_deg for each in self.installations)


def installations_of(study: Study) -> list[Installation]:
    return Site(study).installations
