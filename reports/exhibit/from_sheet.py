"""A draft snapshot of a sheet's antennas, with no database."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from stations.exposure.description import values_of
from stations.exposure.display import listed
from stations.sheets.grid import SheetError
from stations.study import MAX_ANTENNAS, AntennaStudy, StationDetails, Study
from stations.study.details_checks import details_warnings

from .options import StudyOptions
from .snapshot import Contents, Snapshot


def sheet_snapshot(antennas: Sequence[tuple[StationDetails, AntennaStudy]], layout: str) -> Snapshot:
    """Where the sheet has several stations, each antenna names its own, and only shared details print."""
    if len(antennas) > MAX_ANTENNAS:
        raise SheetError(f"An exhibit holds at most {MAX_ANTENNAS} antennas, and the sheet has {len(antennas):,}.")
    stations = list(dict.fromkeys(details for details, _ in antennas))
    shared = {
        name: value
        for name, value in values_of(stations[0]).items()
        if all(getattr(s, name) == value for s in stations)
    }
    for name in ("station", "applicant"):
        shared[name] = listed([each for each in dict.fromkeys(getattr(s, name) for s in stations) if each])
    studies = []
    for number, (details, antenna) in enumerate(antennas, 1):
        name = f"{antenna.name} ({details.station or details.applicant})" if len(stations) > 1 else antenna.name
        # Each antenna of a network or of a station in motion is an installation of its own.
        site = stations.index(details) if Study(details, ()).antennas_add else -number
        studies.append(replace(antenna, id=number, inputs=replace(antenna.inputs, antenna=name), site=site))
    findings = tuple(finding for station in stations for finding in details_warnings(station))
    study = Study(StationDetails(**shared), tuple(studies), findings=findings)
    return Snapshot(study, date.today(), Contents(StudyOptions(layout=layout)))
