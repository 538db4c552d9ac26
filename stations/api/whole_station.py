"""A request that describes a whole station, to calculate or to store."""

from dataclasses import replace

from pydantic import Field

from radhaz_site.endpoints.schemas import Body
from stations.exposure.findings import raise_if_errors
from stations.service.unsaved import UnsavedStation
from stations.study import MAX_ANTENNAS, MAX_POINTS, StationDetails, Study
from stations.study.details_checks import details_errors
from stations.study.measures import Measures
from stations.study.plan.records import MAX_BUILDINGS, MAX_FENCES

from .bodies import AntennaValues, BuildingValues, FenceValues, MeasureValues, PointValues
from .refusals import found_in
from .results import site_inputs_json
from .values import sent_values


class WholeStation(Body):
    antennas: list[AntennaValues] = Field(default_factory=list, max_length=MAX_ANTENNAS)
    measures: MeasureValues | None = Field(None, description="For every antenna.")
    points: list[PointValues] = Field(default_factory=list, max_length=MAX_POINTS)
    buildings: list[BuildingValues] = Field(default_factory=list, max_length=MAX_BUILDINGS)
    fences: list[FenceValues] = Field(default_factory=list, max_length=MAX_FENCES)

    def study(self) -> Study:
        """Checked and computed. Nothing is stored."""
        details = StationDetails(**sent_values(self, StationDetails))
        raise_if_errors(details_errors(details))
        station = UnsavedStation(details)
        for index, antenna in enumerate(self.antennas):
            with found_in(f"antennas[{index}]", lists_frequencies=antenna.lists_frequencies):
                station.add_antenna(antenna.record())
        for index, point in enumerate(self.points):
            with found_in(f"points[{index}]"):
                station.add_point(point.record())
        for index, building in enumerate(self.buildings):
            with found_in(f"buildings[{index}]"):
                station.add_building(building.record())
        for index, fence in enumerate(self.fences):
            with found_in(f"fences[{index}]"):
                station.add_fence(fence.record(station.plan))
        with found_in("measures"):
            return station.study(self.measures.record() if self.measures else Measures())


def is_as_asked(stored: Study, asked: Study) -> bool:
    """Whether storing `asked` would have given this station. An applicant keeps the spelling that it first had."""

    def entered(study: Study) -> object:
        antennas = [(each.inputs, study.measures_of(each)) for each in study.antennas]
        return replace(study.details, applicant=""), antennas, site_inputs_json(study)

    return entered(stored) == entered(asked)
