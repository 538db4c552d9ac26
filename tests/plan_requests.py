"""The requests that the plan's script makes, through Django's test client."""

from stations.service.editor import editing
from stations.service.site_plan import save_building, save_fence
from stations.study.plan.records import Fence

AS_THE_PLAN = {"Accept": "application/json"}


def site_url(station, rest=""):
    return f"/stations/{station.pk}/site/{rest}"


def ask(user, station, route, **body):
    return user.client.post(site_url(station, f"plan/{route}/"), body, "application/json", headers=AS_THE_PLAN).json()


def move(kind, thing_id, before, after):
    return {"kind": kind, "id": thing_id, "before": before, "after": after}


def save_moves(user, station, *moves):
    return ask(user, station, "changes", moves=moves)


def draw(user, station, shape):
    with editing(station.pk, user) as editor:
        return (save_fence if isinstance(shape, Fence) else save_building)(editor, shape)
