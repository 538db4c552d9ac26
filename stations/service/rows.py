"""Filling a row's derived columns from its inputs. Nothing here saves."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict, replace
from itertools import count

from radhaz_site.accounts.models import User
from radhaz_site.core.lazy_json import JsonText
from radhaz_site.core.words import search_text, sort_key
from stations.exposure import METHOD_VERSION
from stations.exposure.findings import error, raise_if_errors
from stations.exposure.inputs import AntennaInputs
from stations.exposure.points import PointInputs
from stations.exposure.results import AntennaResult
from stations.models import DETAIL_COLUMNS, Antenna, Applicant, Station
from stations.presentation.headline_figures import headline_figures
from stations.study import PointStudy, Protection, StationDetails, Study, name_key
from stations.study.compliance import assessment_of, compliance_status
from stations.study.confirmation import pending_confirmations, with_first_applicant
from stations.study.derived import derived_of
from stations.study.details_checks import station_warnings
from stations.study.geometry import with_evaluated_points
from stations.study.known_records import known_record, known_text
from stations.study.serialization import to_json, to_text

PROTECTION_COLUMNS = ["measures", "confirmation", "duty_cycle_confirmation", "protection"]


def applicant_named(name: str, user: User | None = None) -> Applicant | None:
    new = {"name": name, "authors": [user.pk] if user else []}
    return Applicant.objects.get_or_create(name_key=name_key(name), defaults=new)[0] if name else None


def set_details(station: Station, details: StationDetails, applicant: Applicant | None) -> None:
    station.name, station.name_key = details.station, name_key(details.station)
    station.sort_key = sort_key(details.station)
    station.applicant, station.applicant_key = applicant, applicant.name_key if applicant else ""
    for column in DETAIL_COLUMNS:
        setattr(station, column, getattr(details, column))
    station.search_text = search_text(
        details.station, details.applicant, details.call_sign, details.file_number, details.address
    )


def set_inputs(antenna: Antenna, inputs: AntennaInputs, result: AntennaResult | None) -> None:
    """Only a bulk writer passes no result: it fills the column itself, a batch at a time."""
    antenna.inputs, antenna.method_version = to_json(inputs), METHOD_VERSION
    antenna.results = result and JsonText(to_text(result))
    if result:
        set_headline_figures(antenna, result)


def set_headline_figures(antenna: Antenna, result: AntennaResult) -> None:
    for column, value in asdict(headline_figures(result)).items():
        setattr(antenna, column, value)


def _with_inputs_as_loaded(point: PointStudy) -> PointStudy:
    """A caller may give a whole number, which loads as a float."""
    inputs = known_record(to_text(point.inputs), PointInputs)
    return point if inputs is point.inputs else replace(point, inputs=inputs)


def set_points(station: Station, points: Iterable[PointStudy]) -> tuple[PointStudy, ...]:
    """Returns them as they will load."""
    as_loaded = tuple(map(_with_inputs_as_loaded, points))
    station.points = JsonText(known_text(as_loaded, tuple[PointStudy, ...]))
    return as_loaded


def set_summary(station: Station, study: Study, stored: Iterable[Antenna]) -> Study:
    """Derive what depends on the whole station, and return the study with it."""
    antennas = tuple(
        replace(each, confirmation=with_first_applicant(each.confirmation, study.details.applicant))
        for each in study.antennas
    )
    study = with_evaluated_points(replace(study, antennas=antennas, findings=station_warnings(study)))
    station.findings = to_json(study.findings)
    study = replace(study, points=set_points(station, study.points))
    station.standing, station.derived = compliance_status(study).value, derived_of(study)
    station.antenna_count = len(study.antennas)
    # An antenna that a new method refuses keeps its old results, and so holds the station back from review.
    station.method_version = min((each.method_version for each in stored), default=METHOD_VERSION)
    return study


def set_protection(station: Station, antennas: Sequence[Antenna], study: Study) -> list[Antenna]:
    """Fill the columns for measures and confirmations, and return the antennas that changed."""
    station.measures, changed = to_json(study.measures), []
    station.awaits_confirmation = any(pending_confirmations(study))
    for row, antenna, place in zip(antennas, study.antennas, assessment_of(study).antennas, strict=True):
        protection: Protection = {
            f"{each.region}-{each.tier}": list(each.measures) for each in place.coverage if each.measures
        }
        records = (antenna.measures, antenna.confirmation, antenna.duty_cycle_confirmation)
        if (*records, protection) != (*row.protection_records, row.protection):
            row.measures, row.confirmation, row.duty_cycle_confirmation = to_json(records)
            row.protection = protection
            changed.append(row)
    return changed


def free_name(pattern: str, taken: Iterable[str], start: int = 1) -> str:
    """The pattern with its last {} replaced by the first number that gives an unused name."""
    keys = {name_key(name) for name in taken}
    head, _, tail = pattern.rpartition("{}")
    return next(name for number in count(start) if name_key(name := f"{head}{number}{tail}") not in keys)


def with_free_name(inputs: AntennaInputs, taken: Sequence[str]) -> AntennaInputs:
    """An antenna with no ID gets the next one. An ID that is taken is refused."""
    if name_key(inputs.antenna) in map(name_key, taken):
        raise_if_errors([error("name_taken", "antenna", "Another antenna of this station has this ID.")])
    return replace(inputs, antenna=inputs.antenna or free_name("A{}", taken))
