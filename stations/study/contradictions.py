"""Public points and buildings that lie nearer to an antenna than a measure says the public comes."""

from collections.abc import Callable, Iterable, Iterator

from stations.exposure import display
from stations.exposure.display import entered_length, keep_out
from stations.exposure.emitter import reaches
from stations.exposure.regions import Zone

from .cures import advice
from .installation import Installation
from .public_places import PublicPlace

_ROUNDING_M = 1e-6


def _once_each(places: Iterable[PublicPlace], contradicts: Callable[[PublicPlace], bool]) -> Iterable[PublicPlace]:
    """A building has several places, and is named for the first that contradicts."""
    found: dict[str, PublicPlace] = {}
    for place in filter(contradicts, places):
        found.setdefault(place.phrase, place)
    return found.values()


def public_inside_keep_out(installation: Installation) -> Iterator[str]:
    """An undertaking cannot promise to keep the public from a place where it is said to be."""
    area = installation.keep_out

    def required_m(place: PublicPlace) -> float:
        return area.front_m if installation.is_in_front(place) else area.around_m

    def is_inside(place: PublicPlace) -> bool:
        is_far_enough = reaches(installation.level_distance_m(place) + _ROUNDING_M, required_m(place))
        return installation.is_on_its_ground(place) and not is_far_enough

    for place in _once_each(installation.public_places_within(max(area.front_m, area.around_m)), is_inside):
        yield (
            f"The public must be kept {keep_out(required_m(place))} away, but {place.phrase} is "
            f"{display.length(installation.level_distance_m(place))} away. "
            + advice("reduce the power", "raise the beam", place.restriction)
        )


def public_inside_barrier(installation: Installation) -> Iterator[str]:
    """Of typed distances. Those of a drawn boundary are measured to the public."""
    if installation.boundary:
        return
    measures = installation.measures
    farthest_m = max(measures.public_distance_m or 0.0, measures.front_distance_m or 0.0)

    def is_inside(place: PublicPlace) -> bool:
        distance_m = installation.distance_to_public_m(place)
        return not reaches(distance_m + _ROUNDING_M, installation.public_distance_m(place) or 0.0)

    for place in _once_each(installation.public_places_within(farthest_m), is_inside):
        yield (
            f"The public is said to come no nearer than {entered_length(installation.public_distance_m(place) or 0.0)}"
            f", but {place.phrase} is {display.length(installation.distance_to_public_m(place))} away. "
            + advice("correct the distance", place.restriction)
        )


def public_at_structure(installation: Installation) -> Iterator[str]:
    size_m = installation.size_m
    places = installation.public_places_within(size_m) if installation.is_over(Zone.STRUCTURE) else []
    for place in _once_each(places, lambda each: not reaches(installation.range_m(each), size_m)):
        yield (
            f"{place.subject} is {display.length(installation.range_m(place))} from the antenna, "
            f"which is less than one diameter. " + advice(f"keep the public {keep_out(size_m)} away")
        )


def public_along_beam(installation: Installation, other_cure: str) -> Iterator[str]:
    safe_m = installation.safe_distance_m

    def is_too_near(place: PublicPlace) -> bool:
        return installation.is_in_front(place) and installation.distance_to_public_m(place) < safe_m

    for place in _once_each(installation.public_places_within(safe_m), is_too_near):
        yield (
            f"As the beam's only measure, it must reach the safe distance of {keep_out(safe_m)}, but {place.phrase} "
            f"is {display.length(installation.distance_to_public_m(place))} away. "
            + advice(other_cure, place.restriction)
        )
