"""What a request may hold, and the records that it stands for."""

from dataclasses import replace
from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field

from radhaz_site.endpoints.schemas import LARGEST_ID, Body
from stations.exposure.description import Input, Kind
from stations.exposure.findings import error, raise_if_errors
from stations.exposure.inputs import MAX_FREQUENCIES, AntennaInputs, FrequencyInputs
from stations.exposure.measures import MEASURES
from stations.exposure.points import PointInputs
from stations.service.plan_editing.levels import moved_fence, roof_around
from stations.study import name_key
from stations.study.measures import AS_BUILT, LONGEST_WORDING, MEASURE_INPUTS, UNDERTAKEN, Measures, in_standard_order
from stations.study.plan.errors import corner_errors
from stations.study.plan.records import Building, Corner, Fence, SitePlan

from .values import fields_of, sent_values, typed

_VERSION_HELP = "The station's `version` when you last read it."
Version = Annotated[int, Field(ge=0, le=LARGEST_ID, description=_VERSION_HELP)]
Corners = Annotated[
    list[Annotated[list[float], Field(min_length=2, max_length=2)]],
    Field(description="In order around the outline. Each is meters east, then north, of the site's reference point."),
]
MeasureKey: Any = Literal[tuple(MEASURES)]
Wording: Any = typed(Input("Wording", Kind.TEXT, default="", max_length=LONGEST_WORDING))
MeasuresBasis: Any = typed(replace(MEASURE_INPUTS["measures_basis"], default=None))
RoofName: Any = typed(Input("The building on whose roof it stands", Kind.TEXT, max_length=60))

EXAMPLE_ANTENNA = {"antenna": "A1", "diameter_m": 1.2, "frequency_mhz": 14250, "gain_dbi": 43.2, "power_w": 3}
EXAMPLE_CORNERS = [[-10, -10], [10, -10], [10, 10], [-10, 10]]


def example(**values: Any) -> ConfigDict:
    return ConfigDict(json_schema_extra={"examples": [values]})


class Based(Body):
    model_config = example(version=2)
    version: Version


class VersionQuery(BaseModel):
    version: Version


_FrequencyFields: Any = fields_of(FrequencyInputs)


class FrequencyValues(_FrequencyFields):
    """One transmit frequency. One after the first that has no power of its own takes the first's."""


class _Frequencies(Body):
    frequencies: list[FrequencyValues] = Field(
        default_factory=list,
        max_length=MAX_FREQUENCIES,
        description="All of its frequencies, in place of `frequency_mhz`, `gain_dbi`, `power_w` and the like.",
    )

    @property
    def lists_frequencies(self) -> bool:
        return "frequencies" in self.model_fields_set

    def record(self, before: AntennaInputs | None = None) -> AntennaInputs:
        before = before or AntennaInputs(frequencies=(FrequencyInputs(),))
        return replace(before, **sent_values(self, AntennaInputs), frequencies=self._frequencies(before))

    def _frequencies(self, before: AntennaInputs) -> tuple[FrequencyInputs, ...]:
        beside = sent_values(self, FrequencyInputs)
        if self.lists_frequencies:
            message = "Give this inside each item of “frequencies”, or leave that list out."
            raise_if_errors(error("frequency_ambiguous", name, message) for name in beside)
            return tuple(FrequencyInputs(**sent_values(each, FrequencyInputs)) for each in self.frequencies)
        if len(before.frequencies) > 1:
            message = "This antenna has several frequencies. Send all of them as “frequencies”."
            raise_if_errors(error("frequency_ambiguous", name, message) for name in beside)
            return before.frequencies
        return (replace(before.frequencies[0], **beside),)


_AntennaFields: Any = fields_of(AntennaInputs, FrequencyInputs, base=_Frequencies)


class AntennaValues(_AntennaFields):
    """The keys are a sheet's columns. Size, frequency, gain or efficiency, and power are enough."""

    model_config = example(**EXAMPLE_ANTENNA)


_MeasureFields: Any = fields_of(Measures)


class MeasureValues(_MeasureFields):
    """How people are protected. Without `measures_basis`, it is as built if a distance is given."""

    measures_basis: MeasuresBasis = Field(None, description="`as_built` gives the site's own numbers to test.")
    keys: list[MeasureKey] = Field(description="Every measure that applies.")
    wordings: dict[MeasureKey, Wording] = Field(default_factory=dict, description="Your own words, by measure.")

    def record(self) -> Measures:
        values = sent_values(self, Measures)
        values["measures_basis"] = self.measures_basis or (UNDERTAKEN if self.public_distance_m is None else AS_BUILT)
        wordings = {key: text for key, text in self.wordings.items() if text}
        return Measures(in_standard_order(set(self.keys)), **values, wordings=wordings)


class PointRecord(Body):
    def record(self, before: PointInputs | None = None) -> PointInputs:
        return replace(before or PointInputs(), **sent_values(self, PointInputs))


POINT_NEEDS = ("name", "distance_m", "bearing_deg")
_PointFields: Any = fields_of(PointInputs, required=POINT_NEEDS, base=PointRecord)


class PointValues(_PointFields):
    """A place near the site where a person can be."""


class _Outline(Body):
    corners: Corners = Field(default_factory=list)

    def outline(self, before: Fence | Building) -> tuple[Corner, ...]:
        if "corners" not in self.model_fields_set:
            return before.corners
        return tuple((east_m, north_m) for east_m, north_m in self.corners)


class BuildingRecord(_Outline):
    def record(self, before: Building | None = None) -> Building:
        before = before or Building()
        return replace(before, **sent_values(self, Building), corners=self.outline(before))


BUILDING_NEEDS = ("name", "height_m")
_BuildingFields: Any = fields_of(Building, required=BUILDING_NEEDS, base=BuildingRecord)


class BuildingValues(_BuildingFields):
    """An outline with upright walls and a flat roof."""

    corners: Corners


class FenceRecord(_Outline):
    building: RoofName = Field(
        None,
        description="The name of the building on whose roof it stands, or null on the ground. "
        "If this is left out, it stands on the roof that it lies on, or else on the ground.",
    )

    def record(self, plan: SitePlan, before: Fence | None = None) -> Fence:
        corners = self.outline(before or Fence())
        fence = replace(before or Fence(), **sent_values(self, Fence))
        if "building" in self.model_fields_set:
            return replace(fence, corners=corners, building_id=self._roof_id(plan))
        if before and not any(corner_errors(corners)):
            return moved_fence(plan, fence, corners)
        roof = roof_around(plan, corners)
        return replace(fence, corners=corners, building_id=roof.id if roof else None)

    def _roof_id(self, plan: SitePlan) -> int | None:
        ids = {name_key(each.name): each.id for each in plan.buildings}
        if self.building and name_key(self.building) not in ids:
            raise_if_errors([error("missing", "building", f"This station has no building “{self.building}”.")])
        return ids[name_key(self.building)] if self.building else None


_FenceFields: Any = fields_of(Fence, required=["name"], base=FenceRecord)


class FenceValues(_FenceFields):
    """A closed outline that the public cannot enter. It counts once a barrier is among the measures."""

    corners: Corners
