"""A draft snapshot of a sheet's antennas, with no database."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from stations.exposure.description import values_of
from stations.exposure.display import listed
from stations.exposure.points import PointInputs
from stations.sheets.grid import SheetError
from stations.study import MAX_ANTENNAS, AntennaStudy, StationDetails, Study
from stations.study.details_checks import details_warnings
from stations.study.geometry import with_points

from .options import StudyOptions
from .snapshot import Contents, Snapshot


def sheet_snapshot(
    antennas: Sequence[tuple[StationDetails, AntennaStudy]],
    layout: str,
    points: Sequence[PointInputs] = (),
    *,
    diffraction: bool = False,
) -> Snapshot:
    """Where the sheet has several stations, each antenna names its own, and only shared details print."""
    if len(antennas) > MAX_ANTENNAS:
        raise SheetError(f"An exhibit holds at most {MAX_ANTENNAS} antennas, and the sheet has {len(antennas):,}.")
    stations = list(dict.fromkeys(details for details, _ in antennas))
    if points and len(stations) > 1:
        raise SheetError("An exhibit with points of interest is for one station. Give each station its own file.")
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
    study = with_points(Study(StationDetails(**shared), tuple(studies), findings=findings), points)
    return Snapshot(study, date.today(), Contents(StudyOptions(layout=layout, diffraction=diffraction)))
