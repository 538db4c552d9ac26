"""Points, buildings and fences."""

from dataclasses import replace
from typing import Any

from ninja import Query

from radhaz_site.endpoints.access import CONSULTANTS, TokenRequest
from radhaz_site.endpoints.operations import Created, Operations, PathId
from stations.exposure.points import PointInputs
from stations.service import points, site_plan
from stations.service.editor import StationEditor
from stations.study import Study
from stations.study.plan.records import Building, Fence

from . import bodies
from .answers import Station
from .bodies import EXAMPLE_CORNERS, Version, VersionQuery, example
from .results import Json
from .values import fields_of
from .writing import added_to_station, changed_station

operations = Operations("The site")
_PointFields: Any = fields_of(PointInputs, required=bodies.POINT_NEEDS, partly=True, base=bodies.PointRecord)
_BuildingFields: Any = fields_of(Building, required=bodies.BUILDING_NEEDS, partly=True, base=bodies.BuildingRecord)
_FenceFields: Any = fields_of(Fence, required=["name"], partly=True, base=bodies.FenceRecord)


class NewPoint(bodies.PointValues):
    model_config = example(version=2, name="Walkway", distance_m=40, bearing_deg=180)
    version: Version


class PointChange(_PointFields):
    model_config = example(version=2, distance_m="150 ft")
    version: Version


class NewBuilding(bodies.BuildingValues):
    model_config = example(version=2, name="Office", height_m=9, corners=[[40, 0], [60, 0], [60, 15], [40, 15]])
    version: Version


class BuildingChange(_BuildingFields):
    model_config = example(version=2, roof_access="workers")
    version: Version


class NewFence(bodies.FenceValues):
    model_config = example(version=2, name="Compound", corners=EXAMPLE_CORNERS)
    version: Version


class FenceChange(_FenceFields):
    model_config = example(version=2, corners=EXAMPLE_CORNERS)
    version: Version


def _is_among(shape: Fence | Building, stored: tuple[Fence | Building, ...]) -> bool:
    return any(each == replace(shape, corners=site_plan.tidied(shape.corners), id=each.id) for each in stored)


@operations.add("POST /stations/{int:station_id}/points/", CONSULTANTS, Station)
def add_point(request: TokenRequest, station_id: PathId, body: NewPoint) -> Created:
    """Add a point of interest."""
    point = body.record()

    def is_there(study: Study) -> bool:
        return any(each.inputs == point for each in study.points)

    return added_to_station(
        request, station_id, body.version, lambda editor: points.save_point(editor, point), is_there
    )


@operations.add("PATCH /stations/{int:station_id}/points/{int:point_id}/", CONSULTANTS, Station)
def change_point(request: TokenRequest, station_id: PathId, point_id: PathId, body: PointChange) -> Json:
    """Change a point."""

    def change(editor: StationEditor) -> None:
        old = points.point_in(editor.study(), point_id)
        points.save_point(editor, body.record(old.inputs), old)

    return changed_station(request, station_id, body.version, change)


@operations.add("DELETE /stations/{int:station_id}/points/{int:point_id}/", CONSULTANTS, Station)
def remove_point(request: TokenRequest, station_id: PathId, point_id: PathId, query: Query[VersionQuery]) -> Json:
    """Remove a point."""

    def remove(editor: StationEditor) -> None:
        points.remove_point(editor, points.point_in(editor.study(), point_id))

    return changed_station(request, station_id, query.version, remove)


@operations.add("POST /stations/{int:station_id}/buildings/", CONSULTANTS, Station)
def add_building(request: TokenRequest, station_id: PathId, body: NewBuilding) -> Created:
    """Add a building."""
    building = body.record()

    def add(editor: StationEditor) -> None:
        site_plan.save_building(editor, building)

    return added_to_station(
        request, station_id, body.version, add, lambda study: _is_among(building, study.plan.shapes)
    )


@operations.add("PATCH /stations/{int:station_id}/buildings/{int:building_id}/", CONSULTANTS, Station)
def change_building(request: TokenRequest, station_id: PathId, building_id: PathId, body: BuildingChange) -> Json:
    """Change a building.

    An antenna that stands on its roof rises or falls with the roof.
    """

    def change(editor: StationEditor) -> None:
        old = site_plan.shape_in(editor.station.site_plan.buildings, building_id)
        site_plan.save_building(editor, body.record(old))

    return changed_station(request, station_id, body.version, change)


@operations.add("DELETE /stations/{int:station_id}/buildings/{int:building_id}/", CONSULTANTS, Station)
def remove_building(request: TokenRequest, station_id: PathId, building_id: PathId, query: Query[VersionQuery]) -> Json:
    """Remove a building."""
    return changed_station(
        request, station_id, query.version, lambda editor: site_plan.remove_building(editor, building_id)
    )


@operations.add("POST /stations/{int:station_id}/fences/", CONSULTANTS, Station)
def add_fence(request: TokenRequest, station_id: PathId, body: NewFence) -> Created:
    """Add a fence.

    Once a barrier is among the measures, a drawn fence is tested in place of their distances.
    """

    def add(editor: StationEditor) -> None:
        site_plan.save_fence(editor, body.record(editor.station.site_plan))

    def is_there(study: Study) -> bool:
        return _is_among(body.record(study.plan), study.plan.shapes)

    return added_to_station(request, station_id, body.version, add, is_there)


@operations.add("PATCH /stations/{int:station_id}/fences/{int:fence_id}/", CONSULTANTS, Station)
def change_fence(request: TokenRequest, station_id: PathId, fence_id: PathId, body: FenceChange) -> Json:
    """Change a fence."""

    def change(editor: StationEditor) -> None:
        plan = editor.station.site_plan
        site_plan.save_fence(editor, body.record(plan, site_plan.shape_in(plan.fences, fence_id)))

    return changed_station(request, station_id, body.version, change)


@operations.add("DELETE /stations/{int:station_id}/fences/{int:fence_id}/", CONSULTANTS, Station)
def remove_fence(request: TokenRequest, station_id: PathId, fence_id: PathId, query: Query[VersionQuery]) -> Json:
    """Remove a fence."""
    return changed_station(request, station_id, query.version, lambda editor: site_plan.remove_fence(editor, fence_id))
