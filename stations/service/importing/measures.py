"""The measures that an import would store, for the person importing them to read and confirm."""

from collections.abc import Collection
from dataclasses import dataclass, field

from stations.presentation.measures import measure_summaries
from stations.presentation.names import some_names
from stations.study import Study
from stations.study.compliance import assessment_of
from stations.study.confirmation import Lapse, pending_confirmations

_MAX_STATIONS_NAMED = 50


@dataclass
class MeasuresToConfirm:
    """Stations whose measures and figures are alike share one of these."""

    # For each set of antennas: its heading, and each measure with its numbers.
    summaries: list[tuple[str, list[str]]]
    problems: list[str]
    lapses: list[Lapse]
    stations: list[str] = field(default_factory=list, compare=False, repr=False)

    @property
    def heading(self) -> str:
        return some_names(self.stations, "other station", _MAX_STATIONS_NAMED)


def measures_to_confirm(study: Study, stated_for: Collection[str]) -> tuple[list[int], MeasuresToConfirm] | None:
    """Of the antennas for which the sheet states measures, those that lack a standing confirmation."""
    pending = [
        each for each in pending_confirmations(study) if not each.is_duty_cycle and each.antenna.name in stated_for
    ]
    if not pending:
        return None
    names = {each.antenna.name for each in pending}
    shown = MeasuresToConfirm(
        summaries=measure_summaries(study, names),
        problems=[problem.message for problem in assessment_of(study).problems],
        lapses=list(dict.fromkeys(lapse for each in pending for lapse in each.lapses)),
    )
    return [index for index, antenna in enumerate(study.antennas) if antenna.name in names], shown
