"""A station's own page, the calculations behind its figures, and its history."""

from collections.abc import Collection
from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render

from radhaz_site.accounts.access import SignedInRequest, engineers
from radhaz_site.core.models import Event
from radhaz_site.core.paging import page_of
from stations.exposure.display import megahertz
from stations.exposure.inputs import ANTENNA_INPUTS, FREQUENCY_INPUTS
from stations.exposure.regions import REGIONS
from stations.forms.protection import ReasonsForm
from stations.models import Antenna, Station
from stations.presentation import verdicts
from stations.presentation.calculations.regions import region_steps
from stations.presentation.drawings.density_plot import density_plot
from stations.presentation.table.figures import FIGURES
from stations.presentation.table.markup import TableMarkup
from stations.study import Study
from stations.study.assessing import POINT
from stations.study.assessment import Assessment, ComplianceStatus
from stations.study.compliance import assessment_of
from stations.study.confirmation import pending_confirmations

_MAX_VERDICTS_SHOWN = 3


def station_or_404(pk: int) -> Station:
    return get_object_or_404(Station.objects.select_related("applicant"), pk=pk)


def may_edit(request: SignedInRequest, station: Station) -> bool:
    return request.user.is_consultant and not station.archived


def _verdict_style(assessment: Assessment, *, is_confirmed: bool) -> str:
    if assessment.problems:
        return ComplianceStatus.OPEN
    return assessment.status if is_confirmed else "lapsed"


def verdict_context(study: Study) -> dict[str, Any]:
    assessment, is_confirmed = assessment_of(study), not any(pending_confirmations(study))
    has_measures = any(study.measures_of(each).keys for each in study.antennas)
    # Until a measure is chosen, the problems would only repeat the verdicts.
    problems = [each for each in assessment.problems if has_measures or each.measure == POINT]
    groups = verdicts.group_by_text(study.antennas, verdicts.all_sentences)
    return {
        "status": _verdict_style(assessment, is_confirmed=is_confirmed),
        "needs_measures": bool(assessment.problems) or not is_confirmed,
        "next_step": "Choose measures" if assessment.problems else "Check and confirm",
        "problems": problems[:_MAX_VERDICTS_SHOWN],
        "more_problems": len(problems[_MAX_VERDICTS_SHOWN:]),
        "headline": verdicts.headline(study),
        "verdicts": groups,
        "point_verdicts": verdicts.site_sentences(study),
        "fold_verdicts": len(groups) > _MAX_VERDICTS_SHOWN,
    }


def results_context(
    request: SignedInRequest,
    station: Station,
    antennas: list[Antenna],
    extra_rows: Collection[str] = (),
    known_plots: Collection[str] = (),
) -> dict[str, Any]:
    """All that follows from the inputs. Plots that the browser already has are not drawn again."""
    study = station.study(antennas)
    editable = may_edit(request, station)
    layouts = {antenna.pk: antenna.frequency_layout for antenna in antennas}
    table = TableMarkup(study, layouts, editable=editable, extra_rows=extra_rows)
    keys = [f"{antenna.pk}.{antenna.version}" for antenna in antennas]
    return {
        **verdict_context(study),
        "station": station,
        "editable": editable,
        "antennas": antennas,
        "input_names": " ".join([*ANTENNA_INPUTS, *FREQUENCY_INPUTS]),
        "rows": table.rows() if antennas else "",
        "reasons": ReasonsForm(None, list(study.warnings())),
        "plots": [
            (key, each.name, "" if key in known_plots else density_plot(each))
            for key, each in zip(keys, study.antennas, strict=True)
        ],
    }


@engineers
def detail(request: SignedInRequest, pk: int) -> HttpResponse:
    station = station_or_404(pk)
    return render(request, "stations/detail.html", results_context(request, station, list(station.antennas.all())))


@engineers
def calculation(request: SignedInRequest, pk: int, antenna_pk: int, key: str) -> HttpResponse:
    antenna = get_object_or_404(Antenna, station=pk, pk=antenna_pk).study()
    if key not in FIGURES and not antenna.result.region(key):
        raise Http404
    frequencies = [
        (
            megahertz(each.beam.frequency_mhz),
            FIGURES[key].steps(antenna, index) if key in FIGURES else region_steps(antenna, index, key),
        )
        for index, each in enumerate(antenna.result.frequencies)
    ]
    calculated = [(frequency, steps) for frequency, steps in frequencies if steps]
    context = {
        "title": f"{(FIGURES[key] if key in FIGURES else REGIONS[key]).label}: antenna {antenna.name}",
        "region": antenna.result.region(key),
        "frequencies": calculated,
        "has_several_frequencies": len(calculated) > 1,
        "has_simultaneous_bands": len(antenna.result.operating_sets) < len(frequencies),
    }
    return render(request, "stations/_calculation.html", context)


@engineers
def history(request: SignedInRequest, pk: int) -> HttpResponse:
    events = Event.objects.filter(station_id=pk).order_by("-id")
    return render(request, "stations/history.html", {"station": station_or_404(pk), "page": page_of(request, events)})
