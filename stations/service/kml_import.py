"""Writing what a user chose from a KML file to a station, all or nothing."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from radhaz_site.accounts.models import User
from radhaz_site.core.history import Change
from stations.exposure.display import entered_length
from stations.exposure.errors import value_errors
from stations.exposure.findings import Finding, RefusedInputError, error, raise_if_errors
from stations.exposure.pointing import Place
from stations.exposure.points import PointInputs
from stations.kml.placing.choices import Choice, Role
from stations.kml.placing.guesses import SAME_PLACE_M, named
from stations.study.plan.places import building_at
from stations.study.plan.records import Building, Fence, SitePlan

from .editor import StationEditor, editing
from .plan_editing.levels import head_height_m
from .points import save_point
from .site_plan import moved_antenna, moved_point, save_building, save_fence

# Buildings come first, as the rest may stand on them.
_ORDER = (Role.BUILDING, Role.FENCE, Role.POINT, Role.ANTENNA)


class RefusedChoicesError(Exception):
    """The findings of each feature, by its number. Those of the whole import are under None."""

    def __init__(self, findings: dict[int | None, Sequence[Finding]]) -> None:
        super().__init__()
        self.findings = findings


@dataclass
class Outcome:
    added: Counter[Role] = field(default_factory=Counter)
    updated: Counter[Role] = field(default_factory=Counter)
    unchanged: int = 0
    # Heights that followed from the import, or that it put in doubt.
    cautions: list[str] = field(default_factory=list)


def import_choices(
    pk: int, user: User, version: int, file_name: str, reference: Place, choices: Sequence[Choice]
) -> Outcome:
    """`version` is the station's when the choices were made. `reference` becomes its place, if it has none."""
    with editing(pk, user) as editor:
        if editor.station.version != version:
            message = "Someone changed this station after your preview. Check your answers, then import again."
            raise RefusedChoicesError({None: [error("changed", "", message)]})
        before, plan_before = _state(editor), editor.station.site_plan
        _set_place(editor, reference)
        outcome = Outcome()
        refused: dict[int | None, Sequence[Finding]] = {}
        for choice in (each for role in _ORDER for each in choices if each.role.kind is role):
            try:
                _apply(editor, choice, outcome)
            except RefusedInputError as refusal:
                refused[choice.feature.number] = refusal.findings
        if refused:
            raise RefusedChoicesError(refused)
        outcome.cautions += _antennas_off_their_roofs(editor, plan_before)
        if _state(editor) != before:
            editor.record("Imported a KML file", [Change("File", "", file_name)], alters_exhibit=False)
    return outcome


def _state(editor: StationEditor) -> tuple[object, ...]:
    station = editor.station
    points, antennas = [each.inputs for each in station.point_studies], [each.entered for each in editor.antennas]
    return station.details, station.site_plan, points, antennas


def _set_place(editor: StationEditor, reference: Place) -> None:
    if (details := editor.station.details).place is None:
        try:
            editor.set_details(replace(details, latitude=reference.latitude, longitude=reference.longitude))
        except RefusedInputError as refusal:
            raise RefusedChoicesError({None: refusal.findings}) from None


def _apply(editor: StationEditor, choice: Choice, outcome: Outcome) -> None:
    before, role = _state(editor), choice.role.kind
    if role is Role.ANTENNA:
        outcome.cautions += _move_antenna(editor, choice)
        is_new = False
    else:
        save = {Role.BUILDING: _save_building, Role.FENCE: _save_fence, Role.POINT: _save_point}[role]
        bases_m = [each.entered.base_height_m for each in editor.antennas]
        is_new = save(editor, choice)
        outcome.cautions += (
            f"Antenna {antenna} moved with its roof, so its {_base_change(base_m, antenna.entered.base_height_m)}"
            for antenna, base_m in zip(editor.antennas, bases_m, strict=True)
            if antenna.entered.base_height_m != base_m
        )
    if _state(editor) == before:
        outcome.unchanged += 1
    else:
        (outcome.added if is_new else outcome.updated)[role] += 1


def _save_building(editor: StationEditor, choice: Choice) -> bool:
    """Like the two that follow, it returns whether the name was new."""
    old = named(editor.station.site_plan.buildings, choice.name)
    if choice.height_m is None:
        raise RefusedInputError([error("missing", "height_m", "Give the height of the roof.")])
    building = replace(
        old or Building(),
        name=choice.name,
        height_m=choice.height_m,
        foot_m=choice.foot_m,
        roof_access=choice.roof_access,
        inside_access=choice.inside_access,
        corners=choice.corners,
    )
    save_building(editor, building)
    return old is None


def _save_fence(editor: StationEditor, choice: Choice) -> bool:
    plan = editor.station.site_plan
    old, roof = named(plan.fences, choice.name), named(plan.buildings, choice.stands_on)
    if choice.stands_on and roof is None:
        message = f"“{choice.stands_on}” is not a building of this station. Import it as one, or choose the ground."
        raise RefusedInputError([error("missing", "stands_on", message)])
    building_id = roof.id if roof else None
    save_fence(editor, replace(old or Fence(), name=choice.name, corners=choice.corners, building_id=building_id))
    return old is None


def _save_point(editor: StationEditor, choice: Choice) -> bool:
    plan, place = editor.station.site_plan, choice.feature.place
    old, height_m = named(editor.station.point_studies, choice.name), choice.height_m
    if height_m is None:
        height_m = head_height_m(plan, *place)
    inputs = replace(old.inputs if old else PointInputs(), name=choice.name, height_m=height_m, tier=choice.tier)
    if old is None or math.dist(old.inputs.east_north_m, place) >= SAME_PLACE_M:
        inputs = moved_point(inputs, *place)
    raise_if_errors(value_errors(inputs))
    save_point(editor, inputs, old)
    return old is None


def _move_antenna(editor: StationEditor, choice: Choice) -> list[str]:
    """Returns a sentence if that changed its height."""
    antenna = editor.antenna(choice.antenna_id or 0)
    before = antenna.entered
    if math.dist((before.east_m, before.north_m), choice.feature.place) < SAME_PLACE_M:
        return []
    moved = moved_antenna(editor.station.site_plan, before, *choice.feature.place)
    editor.change_antenna(antenna, moved)
    if moved.base_height_m == before.base_height_m:
        return []
    change = _base_change(before.base_height_m, moved.base_height_m)
    return [f"Antenna {antenna} moved onto or off a roof, so its {change}"]


def _base_change(before_m: float, after_m: float) -> str:
    return f"base height went from {entered_length(before_m)} to {entered_length(after_m)}. Check it."


def _antennas_off_their_roofs(editor: StationEditor, plan_before: SitePlan) -> Iterator[str]:
    """A building that is imported around an antenna does not move it."""
    for antenna in editor.antennas:
        inputs = antenna.entered
        building = building_at(editor.station.site_plan, inputs.east_m, inputs.north_m)
        if building and building not in plan_before.buildings and building.height_m != inputs.base_height_m:
            yield (
                f"Antenna {antenna} stands within “{building.name}”, at a base height of "
                f"{entered_length(inputs.base_height_m)}. If it is on that roof, make that "
                f"{entered_length(building.height_m)}."
            )
