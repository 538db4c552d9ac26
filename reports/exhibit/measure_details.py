"""What an exhibit says of one measure at one antenna, beyond its standard wording."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from stations.exposure.display import entered_length, keep_out, listed
from stations.exposure.limits import Tier
from stations.exposure.measures import BARRIERS
from stations.exposure.regions import Zone
from stations.presentation.verdicts import upper_first
from stations.study import figures as fig
from stations.study.assessment import MeasureOutcome
from stations.study.installation import Installation
from stations.study.measures import Measures
from stations.study.plan.boundary import Boundary

from .terms import limits_named

_LIMIT = limits_named([Tier.PUBLIC])
_BEAM_MEASURES = ("beam_clear", "mute_zones", "access_control")
_BY_ELEVATION = "the table by elevation gives for the lowest elevation in use"


@dataclass(frozen=True)
class Detail:
    """A sentence with its figures in it, and what stands for it where many antennas' figures go in a table."""

    sentence: str
    beside_a_table: str
    # By the heading of their column.
    figures: Mapping[str, str] = field(default_factory=dict)


def _without_figures(sentence: str) -> Detail:
    return Detail(sentence, sentence)


def _verb(measures: Measures) -> str:
    return "is" if measures.is_as_built else "will be"


def _on_the_axis(distance_m: float) -> Detail:
    return Detail(
        f"On the beam axis, {_LIMIT} is met beyond {keep_out(distance_m)}.",
        f"On the beam axis, {_LIMIT} is met beyond the safe distance.",
        {"Safe distance": keep_out(distance_m)},
    )


def untested_details(installation: Installation, outcome: MeasureOutcome) -> Iterator[Detail]:
    """For a snapshot of format 1, whose measures have no figures."""
    if outcome.measure in _BEAM_MEASURES and installation.is_over(Zone.BEAM):
        yield _on_the_axis(installation.safe_distance_m)


def details(installation: Installation, outcome: MeasureOutcome) -> Iterator[Detail]:
    figures, measures = outcome.figures, installation.measures
    if not outcome.holds:
        yield _without_figures("This measure does not hold.")
        yield from (Detail(failure, "") for failure in outcome.failures)
        return
    if outcome.measure in BARRIERS and installation.boundary:
        yield from _drawn_barrier(installation, installation.boundary, figures)
    elif outcome.measure in BARRIERS:
        yield from _barrier(installation, figures)
    elif outcome.measure == "radome":
        yield from _radome(installation, figures[fig.AROUND])
    elif outcome.measure == "height":
        yield _height(installation, figures[fig.CENTERLINE])
    elif fig.CLEAR in figures:
        yield from _beam(installation, outcome)
    elif figures.get(fig.MINUTES, Tier.OCCUPATIONAL.averaging_minutes) < Tier.OCCUPATIONAL.averaging_minutes:
        allowed = fig.minutes(figures[fig.MINUTES])
        yield Detail(
            f"Beside the beam, a worker may stay {allowed} in any six.",
            "Beside the beam, a worker may stay for the time in the table.",
            {"Time in any six minutes": allowed},
        )
    if assumed_m := figures.get(fig.ASSUMED_CENTERLINE):
        verb = "is assumed to be" if measures.is_as_built else "will be at least"
        yield Detail(
            f"The centerline {verb} {keep_out(assumed_m)} high.",
            f"The centerline {verb} as high as the table gives.",
            {"Assumed centerline" if measures.is_as_built else "Lowest centerline": keep_out(assumed_m)},
        )


def _nearest_public(measures: Measures) -> Detail:
    around_m, front_m = measures.public_distance_m or 0.0, measures.front_distance_m or 0.0
    distances = f"{entered_length(around_m)} from the antenna"
    if front_m != around_m:
        distances += f" at the sides and back, and {entered_length(front_m)} in front"
    figures = {"Public kept, all around": entered_length(around_m)}
    if front_m != around_m:
        figures["Public kept, in front"] = entered_length(front_m)
    kept = f"The public {_verb(measures)} kept"
    return Detail(f"{kept} at least {distances}.", f"{kept} as far from each antenna as the table gives.", figures)


def _reach(around_m: float, front_m: float) -> str:
    if front_m <= around_m:
        return f"{keep_out(around_m)} from the antenna"
    around = f" and {keep_out(around_m)} from it elsewhere" if around_m else ""
    return f"{keep_out(front_m)} in front of the antenna{around}"


def _any_direction(installation: Installation) -> Iterator[Detail]:
    if installation.result.pointing.azimuth_span_deg == 360:
        yield _without_figures(
            "No azimuth is given, so the distance in front applies in every direction in which the antenna points."
        )


def _no_keep_out(installation: Installation) -> Detail:
    """Ground can yet be over the limit: inside a nearest approach, or in an area that falls to a neighbor."""
    if approach_m := installation.emitter.nearest_approach_m:
        approach = entered_length(approach_m)
        return Detail(
            f"No one is taken to come nearer than {approach}, and beyond that no keep-out distance is needed.",
            "No one is taken to come inside the nearest approach, and beyond it no keep-out distance is needed.",
            {"Nearest approach": approach},
        )
    if installation.neighbors:
        return _without_figures("No separate keep-out distance is needed at ground level.")
    return _without_figures(f"At ground level, {_LIMIT} is met everywhere.")


def _barrier(installation: Installation, figures: dict[str, float]) -> Iterator[Detail]:
    measures, around_m, axis_m = installation.measures, figures[fig.AROUND], figures.get(fig.AXIS, 0.0)
    front_m = max(figures[fig.FRONT], axis_m)
    around = {"Keep-out all around": keep_out(around_m) if around_m else "None"}
    both = around | {"Controlled in front" if axis_m else "Keep-out in front": keep_out(max(around_m, front_m))}
    if measures.public_distance_m is not None:
        yield _nearest_public(measures)
    if not front_m:
        yield _no_keep_out(installation)
    elif measures.public_distance_m is not None:
        required = f"The distance required is {_reach(around_m, front_m)}."
        yield Detail(required, "The keep-out distances in the table are those required.", both)
    elif fig.by_elevation(figures, fig.FRONT):
        in_front = f"as far in front as {_BY_ELEVATION}"
        all_around = f"at least {keep_out(around_m)} from the antenna, and " if around_m else ""
        yield Detail(
            f"The public will be kept {all_around}{in_front}.",
            f"The public will be kept beyond each antenna's keep-out distance all around, and {in_front}.",
            around,
        )
    else:
        kept = f"The public will be kept at least {_reach(around_m, front_m)}."
        yield Detail(kept, "The public will be kept beyond the distances in the table.", both)
    if front_m > around_m and installation.inputs.has_aperture:
        yield from _any_direction(installation)
    if axis_m:
        yield _on_the_axis(axis_m)


def _drawn_barrier(installation: Installation, boundary: Boundary, figures: dict[str, float]) -> Iterator[Detail]:
    verb, roof = _verb(installation.measures), boundary.antenna.roof
    if roof and not boundary.has_public_roof:
        yield _without_figures(f"The roof of “{roof.name}” {verb} closed to the public.")
    if fences := [f"“{each.name}”" for each in boundary.fences]:
        noun = "boundary" if len(fences) == 1 else "boundaries"
        yield _without_figures(f"The public {verb} kept outside the {noun} {listed(fences)}, as the plan shows.")
    where = "ground, and no part of the antenna's roof," if boundary.has_public_roof else "ground"
    yield _without_figures(f"At every pointing, the keep-out area takes in no {where} that is open to the public.")
    if axis_m := figures.get(fig.AXIS):
        yield _on_the_axis(axis_m)


def _radome(installation: Installation, required_m: float) -> Iterator[Detail]:
    measures, diameter = installation.measures, {"One diameter": keep_out(required_m)}
    if required_m and installation.boundary:
        kept = f"As the plan shows, the public {_verb(measures)} kept at least one diameter"
        yield Detail(f"{kept}, {keep_out(required_m)}, from the antenna.", f"{kept} from the antenna.", diameter)
    elif required_m and measures.public_distance_m is None:
        yield Detail(
            f"The public will be kept at least one diameter, {keep_out(required_m)}, from the antenna.",
            "The public will be kept at least one diameter from the antenna.",
            diameter,
        )
    elif required_m:
        yield _nearest_public(measures)
        required = "The distance required is one diameter"
        yield Detail(f"{required}, {keep_out(required_m)}.", f"{required}.", diameter)


def _height(installation: Installation, required_m: float) -> Detail:
    high = "above the lower ground" if installation.ground_drop_m else "high"
    measured = ", above the lower ground" if installation.ground_drop_m else ""
    required = {"Height required": keep_out(required_m)}
    if (entered_m := installation.inputs.centerline_height_m) is None:
        return Detail(
            f"The centerline will be at least {keep_out(required_m)} {high}.",
            f"The centerline will be at least at the height required in the table{measured}.",
            required,
        )
    verb, height = _verb(installation.measures), entered_length(entered_m + installation.ground_drop_m)
    return Detail(
        f"The centerline {verb} {height} {high}. The height required is {keep_out(required_m)}.",
        f"The centerline {verb} at the height in the table{measured}.",
        {"Centerline height": height} | required,
    )


def _beam(installation: Installation, outcome: MeasureOutcome) -> Iterator[Detail]:
    figures, measures, is_muting = outcome.figures, installation.measures, outcome.measure == "mute_zones"
    if is_muting and measures.sectors:
        azimuths = listed([str(sector) for sector in measures.sectors])
        yield _without_figures(f"It {_verb(measures)} silent at azimuths of {azimuths}.")
    if not figures[fig.AXIS]:
        return
    if is_muting and measures.sectors:
        yield _without_figures("The table of heights is for the lowest beam. In a mute sector, there is more room.")
    yield _on_the_axis(figures[fig.AXIS])
    kept = f"public {_verb(measures)} kept beyond"
    if is_muting and installation.undertakes_muting:
        yield _without_figures(
            "Nearer than that, the transmitter will be muted wherever an occupied place is higher than the table of "
            "heights allows."
        )
    elif not figures[fig.CLEAR]:
        yield _without_figures(
            "The axis starts at least one diameter above a person's head, so the clear distance is zero."
        )
    elif fig.by_elevation(figures, fig.CLEAR):
        yield _without_figures(f"The {kept} the clear distance that {_BY_ELEVATION}.")
    else:
        elevation_deg, clear = figures[fig.BEAM_ELEVATION], keep_out(figures[fig.CLEAR])
        pointing = f"at {fig.degrees(elevation_deg)} of elevation" if elevation_deg else "with the beam on the horizon"
        sentences = (f"the clear distance is {clear}, and the {kept} it.", f"The {kept} the clear distance.")
        if installation.boundary:
            as_drawn = "no place that the plan has open to the public is within one diameter of the axis."
            sentences = (
                f"the clear distance is {clear}. Inside it, {as_drawn}",
                f"Inside the clear distance, {as_drawn}",
            )
        yield Detail(
            f"{upper_first(pointing)}, {sentences[0]}",
            sentences[1],
            {"Lowest elevation": fig.degrees(elevation_deg), "Clear distance": clear},
        )
