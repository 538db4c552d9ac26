"""A sound request for each operation of the API, made from the example in the OpenAPI document."""

from dataclasses import dataclass
from functools import cache

from radhaz_site.api.routes import document
from reports.service.drafts import working_snapshot
from stations.exposure.points import PointInputs
from stations.service.editor import editing
from stations.service.points import save_point
from stations.service.site_plan import save_building, save_fence
from stations.study.serialization import digest_of
from tests.antennas import VSAT, antenna
from tests.drawn_sites import building, fence
from tests.helpers import approve, fresh, make_station, protect, submit


@dataclass(frozen=True)
class Operation:
    method: str
    path: str
    example: dict | None


def _example(operation):
    if "requestBody" not in operation:
        return None
    name = operation["requestBody"]["content"]["application/json"]["schema"]["$ref"].rpartition("/")[2]
    return document()["components"]["schemas"][name]["examples"][0]


@cache
def operations():
    return {
        operation["operationId"]: Operation(method.upper(), path.removeprefix("/api/v1/"), _example(operation))
        for path, methods in document()["paths"].items()
        for method, operation in methods.items()
    }


class ApiSite:
    """A station with one of every record, which is ready to submit, and revisions that are approved and in review."""

    def __init__(self, consultant, reviewer):
        station = make_station(consultant, antenna(VSAT, centerline_height_m=1.5), name="Example site")
        approved = approve(submit(station, consultant), reviewer)
        with editing(station.pk, consultant) as editor:
            save_point(editor, PointInputs("Gate", 150, 0))
            self.ids = {
                "fence_id": save_fence(editor, fence(-90, -90, 90, 90, name="Yard")).id,
                "building_id": save_building(editor, building(100, 0, 110, 10, height_m=5)).id,
            }
        protect(station, consultant)
        self.ids |= {
            "station_id": station.pk,
            "antenna_id": editor.antennas[0].pk,
            "point_id": editor.station.point_studies[0].id,
            "revision_id": approved.pk,
            "part": "all",
        }
        self.in_review_id = submit(make_station(consultant, name="Example site in review"), consultant).pk
        self.version, self.digest = fresh(station).version, digest_of(working_snapshot(fresh(station)))

    def ids_for(self, name):
        return self.ids | ({"revision_id": self.in_review_id} if name == "withdraw_revision" else {})

    def request(self, api, name, **changes):
        """A value of None is left out."""
        operation = operations()[name]
        path = operation.path.format(**self.ids_for(name))
        real = {"version": self.version, "digest": self.digest, "reasons": {}, **changes}
        if operation.method == "DELETE" and real["version"] is not None:
            path += f"?version={real['version']}"
        body = operation.example and {key: real.get(key, value) for key, value in operation.example.items()}
        return api.request(operation.method, path, body and {k: v for k, v in body.items() if v is not None})
