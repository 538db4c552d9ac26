"""Adding, changing and removing a station's points of interest."""

import secrets
from collections.abc import Iterator, Sequence
from dataclasses import replace

from radhaz_site.core.history import changes_between
from radhaz_site.core.refusals import NotFoundError
from stations.exposure.findings import Finding, error, raise_if_errors
from stations.exposure.points import PointInputs, evaluate_point
from stations.presentation.history import describe_record
from stations.study import MAX_POINTS, PointStudy, Study, name_key

from .editor import StationEditor
from .rows import set_points


def point_in(study: Study, point_id: int) -> PointStudy:
    for point in study.points:
        if point.id == point_id:
            return point
    raise NotFoundError(f"This station has no point {point_id}.")


def new_point(inputs: PointInputs) -> PointStudy:
    """Its result is empty until the station's summary is derived."""
    return PointStudy(secrets.randbelow(10**9), inputs, evaluate_point(inputs, []))


def point_errors(inputs: PointInputs, other_names: Sequence[str]) -> Iterator[Finding]:
    if len(other_names) >= MAX_POINTS:
        yield error("too_many", "name", f"A station holds at most {MAX_POINTS} points.")
    elif name_key(inputs.name) in map(name_key, other_names):
        yield error("name_taken", "name", "Another point of this station has this name.")


def save_point(
    editor: StationEditor, inputs: PointInputs, old: PointStudy | None = None, *, former_id: int = 0
) -> None:
    """Add or replace a point. Its result is computed when the editor finishes. One that is put back keeps its id."""
    points = {point.id: point for point in editor.station.point_studies}
    raise_if_errors(point_errors(inputs, [point.name for point in points.values() if not old or point.id != old.id]))
    point = replace(old, inputs=inputs) if old else new_point(inputs)
    point = replace(point, id=former_id or point.id)
    set_points(editor.station, (points | {point.id: point}).values())
    changes = changes_between(describe_record(old.inputs) if old else {}, describe_record(inputs))
    editor.record(f"{'Changed' if old else 'Added'} the point {inputs.name}", changes)


def remove_point(editor: StationEditor, old: PointStudy) -> None:
    set_points(editor.station, (point for point in editor.station.point_studies if point.id != old.id))
    editor.record(f"Removed the point {old.name}", changes_between(describe_record(old.inputs), {}))
