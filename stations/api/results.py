"""A station and its results as JSON. `answers.py` describes each key."""

from typing import Any

from django.http import HttpRequest

from radhaz_site.endpoints.addresses import address
from stations.exposure.description import values_of
from stations.exposure.inputs import AntennaInputs
from stations.exposure.limits import Tier
from stations.models import Station
from stations.presentation.cross_check.output import add_diffraction_json
from stations.presentation.measures import pending_groups
from stations.presentation.results_json import antenna_json, compliance_json, point_json
from stations.study import AntennaStudy, Study, StudyWarning
from stations.study.assessment import Confirmation, SurfaceAssessment
from stations.study.compliance import assessment_of, usual_measures
from stations.study.measures import Measures
from stations.study.outcomes import Outcome, outcomes_at
from stations.study.plan.records import Building, Fence, SitePlan

from .values import plain_spaces

Json = dict[str, Any]


def antenna_inputs_json(inputs: AntennaInputs) -> Json:
    return {**values_of(inputs), "frequencies": [values_of(each) for each in inputs.frequencies]}


def _measures_json(measures: Measures) -> Json:
    return {"keys": measures.keys, **values_of(measures), "wordings": measures.wordings}


def building_inputs_json(building: Building) -> Json:
    return {**values_of(building), "corners": building.corners}


def fence_inputs_json(fence: Fence, plan: SitePlan) -> Json:
    roof = plan.building_of(fence)
    return {**values_of(fence), "corners": fence.corners, "building": roof.name if roof else None}


def site_inputs_json(study: Study) -> Json:
    return {
        "points": [values_of(each.inputs) for each in study.points],
        "buildings": [building_inputs_json(each) for each in study.plan.buildings],
        "fences": [fence_inputs_json(each, study.plan) for each in study.plan.fences],
    }


def _surface_json(surface: SurfaceAssessment) -> Json:
    worst = surface.worst
    return {
        "name": surface.name,
        "kind": surface.kind,
        "building": surface.building or None,
        "tier": surface.tier,
        "exceeds": surface.exceeds,
        "worst_place": worst
        and {
            "east_m": worst.east_m,
            "north_m": worst.north_m,
            "height_m": worst.height_m,
            "share_of_limit": {tier.value: worst.share[tier] for tier in Tier},
            "conceded": bool(worst.conceded_to),
        },
    }


def _warning_json(warning: StudyWarning) -> Json:
    return {
        "antenna": warning.antenna.name if warning.antenna else None,
        "code": warning.finding.code,
        "message": plain_spaces(warning.finding.message),
    }


def _antenna_json(study: Study, antenna: AntennaStudy, outcome: Outcome, diffraction: bool) -> Json:
    values = antenna_json(study.details.station, antenna.inputs, antenna.result)
    if diffraction:
        add_diffraction_json(values, antenna.result)
    return values | {"compliance": compliance_json(outcome), "inputs": antenna_inputs_json(antenna.inputs)}


def study_json(study: Study, *, diffraction: bool = False) -> Json:
    assessment = assessment_of(study)
    antennas = zip(study.antennas, outcomes_at(study), strict=True)
    return {
        "compliance": compliance_json(Outcome(assessment.status, tuple(assessment.problems))),
        "suggested_measures": usual_measures(study),
        "warnings": [_warning_json(each) for each in study.warnings()],
        "antennas": [_antenna_json(study, antenna, outcome, diffraction) for antenna, outcome in antennas],
        "points": [point_json(study.details.station, each) for each in study.points],
        "surfaces": [_surface_json(each) for each in assessment.surfaces],
    }


def listed_station_json(request: HttpRequest, station: Station) -> Json:
    return {
        "id": station.pk,
        "version": station.version,
        **values_of(station.details),
        "page": address(request, station.get_absolute_url()),
        "archived": station.archived,
        "updated_at": station.updated_at,
        "antenna_count": station.antenna_count,
        "compliance_status": station.standing,
        "awaits_confirmation": station.awaits_confirmation,
        "has_stale_results": station.is_stale,
        "review_status": station.review_status,
    }


def _confirmation_json(confirmation: Confirmation | None) -> Json | None:
    return {"by": confirmation.by, "at": confirmation.at} if confirmation else None


def station_json(request: HttpRequest, station: Station, *, diffraction: bool = False) -> Json:
    study = station.study()
    results, plan, pending = study_json(study, diffraction=diffraction), study.plan, pending_groups(study)
    unconfirmed = {antenna.id for group in pending if not group.is_duty_cycle for antenna in group.antennas}
    for values, antenna in zip(results["antennas"], study.antennas, strict=True):
        values["id"] = antenna.id
        values["measures"] = _measures_json(study.measures_of(antenna))
        values["confirmation"] = _confirmation_json(None if antenna.id in unconfirmed else antenna.confirmation)
    for values, point in zip(results["points"], study.points, strict=True):
        values |= {"id": point.id, "inputs": values_of(point.inputs)}
    for values, warning in zip(results["warnings"], study.warnings(), strict=True):
        values |= {"key": warning.field_name, "reason": warning.reason}
    return {
        **listed_station_json(request, station),
        "to_confirm": [plain_spaces(each.sentence) for each in pending],
        **results,
        "buildings": [{"id": each.id, "inputs": building_inputs_json(each)} for each in plan.buildings],
        "fences": [{"id": each.id, "inputs": fence_inputs_json(each, plan)} for each in plan.fences],
    }
