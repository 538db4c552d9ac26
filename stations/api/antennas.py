"""Adding, changing and removing a station's antennas."""

from typing import Any

from ninja import Query

from radhaz_site.endpoints.access import CONSULTANTS, TokenRequest
from radhaz_site.endpoints.operations import Created, Operations, PathId
from stations.exposure.inputs import ANTENNA_INPUTS, AntennaInputs
from stations.service.editor import StationEditor
from stations.study import Study

from .answers import Station
from .bodies import EXAMPLE_ANTENNA, AntennaValues, Version, VersionQuery, example
from .refusals import found_in
from .results import Json
from .values import typed
from .writing import added_to_station, changed_station

operations = Operations("Antennas")
_AntennaName: Any = typed(ANTENNA_INPUTS["antenna"], is_required=True)


class NewAntenna(AntennaValues):
    model_config = example(version=2, **EXAMPLE_ANTENNA | {"antenna": "A2"})
    version: Version
    antenna: _AntennaName


class AntennaChange(AntennaValues):
    model_config = example(version=2, power_w=4)
    version: Version
    antenna: _AntennaName = None


@operations.add("POST /stations/{int:station_id}/antennas/", CONSULTANTS, Station)
def add_antenna(request: TokenRequest, station_id: PathId, body: NewAntenna) -> Created:
    """Add an antenna.

    It needs an `antenna` ID, by which a repeat of this request is known.
    """
    inputs = body.record()

    def is_there(study: Study) -> bool:
        return any(each.inputs == inputs for each in study.antennas)

    with found_in("", lists_frequencies=body.lists_frequencies):
        return added_to_station(request, station_id, body.version, lambda editor: editor.add_antenna(inputs), is_there)


def _is_rearranged(before: AntennaInputs, after: AntennaInputs) -> bool:
    old_mhz, new_mhz = ([each.frequency_mhz for each in inputs.frequencies] for inputs in (before, after))
    return new_mhz[: len(old_mhz)] != old_mhz and max(len(old_mhz), len(new_mhz)) > 1


@operations.add("PATCH /stations/{int:station_id}/antennas/{int:antenna_id}/", CONSULTANTS, Station)
def change_antenna(request: TokenRequest, station_id: PathId, antenna_id: PathId, body: AntennaChange) -> Json:
    """Change an antenna.

    A key that is left out stays as it is, and null puts back its default. `frequencies` replaces all of them.
    """

    def change(editor: StationEditor) -> None:
        antenna = editor.antenna(antenna_id)
        inputs = body.record(antenna.entered)
        with found_in("", lists_frequencies=body.lists_frequencies or len(inputs.frequencies) > 1):
            editor.change_antenna(antenna, inputs, rearranged=_is_rearranged(antenna.entered, inputs))

    return changed_station(request, station_id, body.version, change)


@operations.add("DELETE /stations/{int:station_id}/antennas/{int:antenna_id}/", CONSULTANTS, Station)
def remove_antenna(request: TokenRequest, station_id: PathId, antenna_id: PathId, query: Query[VersionQuery]) -> Json:
    """Remove an antenna."""
    return changed_station(
        request, station_id, query.version, lambda editor: editor.remove_antenna(editor.antenna(antenna_id))
    )
