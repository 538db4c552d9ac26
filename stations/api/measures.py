"""What a person affirms: measures, the basis of a duty cycle, and reasons for warnings."""

from typing import Annotated, Any

from pydantic import Field

from radhaz_site.endpoints.access import CONSULTANTS, TokenRequest
from radhaz_site.endpoints.operations import Operations, PathId
from radhaz_site.endpoints.schemas import Id, printable
from stations.exposure.findings import error, raise_if_errors
from stations.service.editor import StationEditor
from stations.service.protection import confirm_duty_cycle, save_measures
from stations.study import MAX_ANTENNAS
from stations.study.measures import wording_errors
from stations.study.records import REASON_INPUT

from .answers import Station
from .bodies import Based, MeasureValues, Version, example
from .results import Json
from .values import typed
from .writing import changed_station

operations = Operations("Measures")
_Reason: Any = typed(REASON_INPUT)
_NO_SUCH_WARNING = "The station has no warning with this key. It may have changed or gone away."


class MeasuresChange(MeasureValues):
    model_config = example(version=2, keys=["signs", "fence", "beam_clear", "training", "power_off"], confirm=True)
    version: Version
    confirm: bool = Field(
        description="True confirms in your name that the site has these measures, or will, for the figures of this "
        "version. False stores them for a person to confirm."
    )
    antenna_ids: Annotated[list[Id], Field(min_length=1, max_length=MAX_ANTENNAS)] | None = Field(
        None, description="The antennas that they are for. If this is left out, they are for all."
    )


class Reasons(Based):
    model_config = example(version=2, reasons={"KEY": "The gain is from the manufacturer's range test."})
    reasons: dict[str, _Reason] = Field(description="By the `key` of each warning. Null clears a reason.")


@operations.add("PUT /stations/{int:station_id}/measures/", CONSULTANTS, Station)
def set_measures(request: TokenRequest, station_id: PathId, body: MeasuresChange) -> Json:
    """Set the measures that protect people.

    They replace the measures that those antennas had. Each is tested against the site's numbers, and is saved even if
    it fails, so read `compliance` in the answer. A confirmation lapses when the figures get worse: send the measures
    again to renew it.
    """
    measures = body.record()

    def change(editor: StationEditor) -> None:
        antennas = [editor.antenna(each) for each in body.antenna_ids or ()] or editor.antennas
        if not antennas:
            raise_if_errors([error("missing", "antenna_ids", "Add an antenna first: measures are for antennas.")])
        raise_if_errors(wording_errors(measures))
        save_measures(editor, measures, [each.pk for each in antennas], confirm=body.confirm)

    return changed_station(request, station_id, body.version, change)


@operations.add("POST /stations/{int:station_id}/antennas/{int:antenna_id}/confirm-duty-cycle/", CONSULTANTS, Station)
def confirm_duty_cycle_basis(request: TokenRequest, station_id: PathId, antenna_id: PathId, body: Based) -> Json:
    """Confirm the basis of a duty cycle again.

    Writing a `duty_cycle_basis` confirms it in your name. That lapses if the duty cycle is then lowered.
    """
    return changed_station(
        request, station_id, body.version, lambda editor: confirm_duty_cycle(editor, editor.antenna(antenna_id).pk)
    )


@operations.add("PATCH /stations/{int:station_id}/reasons/", CONSULTANTS, Station)
def give_reasons(request: TokenRequest, station_id: PathId, body: Reasons) -> Json:
    """Give reasons for warnings.

    A warning marks an input that is possible but unusual. Correct the input, or say here why it is right.
    """

    def change(editor: StationEditor) -> None:
        keys = {each.field_name for each in editor.study().warnings()}
        unknown = [printable(key) for key in body.reasons if key not in keys]
        raise_if_errors(error("unknown_key", f"reasons.{key}", _NO_SUCH_WARNING) for key in unknown)
        editor.set_reasons(body.reasons)

    return changed_station(request, station_id, body.version, change)
