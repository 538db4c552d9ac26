"""Filling a row's derived columns from its inputs. Nothing here saves."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import count

from radhaz_site.core.words import search_text
from stations.exposure import METHOD_VERSION
from stations.exposure.inputs import AntennaInputs
from stations.exposure.points import Source, evaluate_point
from stations.exposure.results import AntennaResult
from stations.models import DETAIL_COLUMNS, Antenna, Applicant, Station
from stations.study import StationDetails, Study, name_key
from stations.study.compliance import compliance_status
from stations.study.details_checks import details_warnings
from stations.study.serialization import to_json


def applicant_named(name: str) -> Applicant | None:
    return Applicant.objects.get_or_create(name_key=name_key(name), defaults={"name": name})[0] if name else None


def set_details(station: Station, details: StationDetails, applicant: Applicant | None) -> None:
    station.name, station.name_key = details.station, name_key(details.station)
    station.applicant, station.applicant_key = applicant, applicant.name_key if applicant else ""
    for column in DETAIL_COLUMNS:
        setattr(station, column, getattr(details, column))
    station.search_text = search_text(
        details.station, details.applicant, details.call_sign, details.file_number, details.address
    )


def set_inputs(antenna: Antenna, inputs: AntennaInputs, result: AntennaResult | None) -> None:
    """Only a bulk writer passes no result: it fills the column itself, a batch at a time."""
    antenna.inputs, antenna.results, antenna.method_version = to_json(inputs), to_json(result), METHOD_VERSION


def set_summary(station: Station, study: Study, stored: Iterable[Antenna]) -> Study:
    """Derive what depends on the whole station, and return the study with it."""
    sources = [Source(each.inputs, each.result) for each in study.antennas if study.points]
    points = tuple(replace(point, result=evaluate_point(point.inputs, sources)) for point in study.points)
    study = replace(study, findings=tuple(details_warnings(study.details)), points=points)
    station.findings, station.points = to_json(study.findings), to_json(points)
    station.standing = compliance_status(study).value
    station.antenna_count = len(study.antennas)
    # An antenna that a new method refuses keeps its old results, and so holds the station back from review.
    station.method_version = min((each.method_version for each in stored), default=METHOD_VERSION)
    return study


def free_name(pattern: str, taken: Iterable[str], start: int = 1) -> str:
    """The pattern with its last {} replaced by the first number that gives an unused name."""
    keys = {name_key(name) for name in taken}
    head, _, tail = pattern.rpartition("{}")
    return next(name for number in count(start) if name_key(name := f"{head}{number}{tail}") not in keys)
