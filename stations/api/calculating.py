"""Calculating without saving."""

from typing import Any

from ninja import Query
from pydantic import BaseModel, Field

from radhaz_site.endpoints.access import ENGINEERS, TokenRequest
from radhaz_site.endpoints.operations import Operations
from stations.study import MAX_ANTENNAS, StationDetails

from .bodies import EXAMPLE_ANTENNA, AntennaValues, example
from .figure_answers import Calculation
from .results import Json, study_json
from .values import fields_of
from .whole_station import WholeStation

operations = Operations("Calculating")
_StationFields: Any = fields_of(StationDetails, base=WholeStation)


class DiffractionQuery(BaseModel):
    diffraction: bool = Field(False, description="Add the diffraction cross-check to each aperture.")


class StationToCalculate(_StationFields):
    model_config = example(antennas=[EXAMPLE_ANTENNA])
    antennas: list[AntennaValues] = Field(min_length=1, max_length=MAX_ANTENNAS)


@operations.add("POST /calculate/", ENGINEERS, Calculation, writes=False)
def calculate(request: TokenRequest, body: StationToCalculate, query: Query[DiffractionQuery]) -> Json:
    """Calculate a station without saving it.

    It takes what creating a station takes, but needs only `antennas`. They stand at one site, so they are added
    together unless `kind` is `vsat_network` or `in_motion`.
    """
    return study_json(body.study(), diffraction=query.diffraction)
