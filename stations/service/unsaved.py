"""A whole station in memory, checked as the editor checks it, and storing one."""

from dataclasses import replace

from django.db import transaction

from radhaz_site.accounts.models import User
from stations.exposure.evaluate import evaluate
from stations.exposure.findings import raise_if_errors
from stations.exposure.inputs import AntennaInputs
from stations.exposure.points import PointInputs
from stations.models import Station
from stations.study import AntennaStudy, StationDetails, Study
from stations.study.details_checks import station_warnings
from stations.study.geometry import with_points
from stations.study.measures import Measures, measures_errors, wording_errors
from stations.study.plan.records import Building, Fence, SitePlan

from .editor import begin_station
from .points import point_errors, save_point
from .protection import save_measures
from .rows import with_free_name
from .signals import applicant_given
from .site_plan import set_plan, with_building, with_fence


class UnsavedStation:
    def __init__(self, details: StationDetails) -> None:
        self.details, self.plan = details, SitePlan()
        self._antennas: list[AntennaStudy] = []
        self._points: list[PointInputs] = []

    def add_antenna(self, inputs: AntennaInputs) -> None:
        inputs = with_free_name(inputs, [each.name for each in self._antennas])
        self._antennas.append(AntennaStudy(inputs, evaluate(inputs, self.details.place), len(self._antennas) + 1))

    def add_point(self, inputs: PointInputs) -> None:
        raise_if_errors(point_errors(inputs, [each.name for each in self._points]))
        self._points.append(inputs)

    def add_building(self, building: Building) -> None:
        self.plan, _ = with_building(self.plan, building)

    def add_fence(self, fence: Fence) -> None:
        self.plan, _ = with_fence(self.plan, fence)

    def study(self, measures: Measures) -> Study:
        raise_if_errors([*measures_errors(measures), *wording_errors(measures)])
        study = Study(self.details, tuple(self._antennas), measures=measures, plan=self.plan)
        return with_points(replace(study, findings=station_warnings(study)), self._points)


@transaction.atomic
def store_station(study: Study, user: User) -> Station:
    """For the study of an `UnsavedStation`. Its measures are stored, but no one has confirmed them."""
    editor = begin_station(study.details, user)
    for antenna in study.antennas:
        editor.add_antenna(antenna.inputs)
    for point in study.points:
        save_point(editor, point.inputs)
    set_plan(editor, study.plan, "Drew the plan")
    save_measures(editor, study.measures, [each.pk for each in editor.antennas], confirm=False)
    editor.finish()
    applicant_given.send(Station, stations=[editor.station], user=user)
    return editor.station
