"""Choosing and confirming measures for the selected antennas."""

from typing import Any

from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.views.decorators.http import require_POST

from radhaz_site.accounts.access import SignedInRequest, consultants
from stations.forms.bulk import BulkMeasuresForm
from stations.presentation.names import some_names
from stations.service.bulk import running
from stations.service.bulk.measures import Choice, Site, Trial, run_confirm_measures, try_measures
from stations.study.compliance import usual_measures
from stations.study.measures import Measures
from stations.study.serialization import to_json

from .selection import Selection, on_a_selection

_NOT_SEEN = "Nothing is saved yet. Check how these measures fare at each site, then save again."
_NONE_CHOSEN = "Select at least one measure."


def _sites(selection: Selection) -> list[Site]:
    stations = selection.stations().prefetch_related("antennas")
    return [Site(each.pk, each.study(), selection.by_station[each.pk]) for each in stations]


def _present_measures(sites: list[Site]) -> list[Measures]:
    """Each different set, at the sites that need any."""
    return list({repr(each): each for site in sites if site.needs_measures for each in site.measures}.values())


def _common(present: list[Measures]) -> Measures:
    return present[0] if len(present) == 1 else Measures()


def _form(request: SignedInRequest, present: list[Measures]) -> BulkMeasuresForm:
    form = BulkMeasuresForm(request.POST or None, _common(present))
    form.initial["keeps_own"] = "yes"
    return form


def _choice(form: BulkMeasuresForm, present: list[Measures]) -> Choice:
    """The form is unbound or valid. It asks whether to keep a site's own only where they differ."""
    return Choice(form.record() if form.is_bound else _common(present), keeps_own=form["keeps_own"].value() == "yes")


def _trial(form: BulkMeasuresForm, sites: list[Site], present: list[Measures]) -> Trial | None:
    """None until there are measures to test."""
    if form.errors:
        return None
    trial = try_measures(sites, _choice(form, present))
    return trial if trial.seen else None


def _trial_context(form: BulkMeasuresForm, trial: Trial | None) -> dict[str, Any]:
    return {
        "trial": trial,
        **{
            name: trial and some_names(getattr(trial, name), "other station", 20)
            for name in ("replaced", "left_without", "within_limits")
        },
        "unreadable": [message for errors in form.errors.values() for message in errors],
    }


@consultants
@on_a_selection
def choose_measures(request: SignedInRequest, selection: Selection) -> HttpResponse:
    sites = _sites(selection)
    present = _present_measures(sites)
    form = _form(request, present)
    trial, notice = _trial(form, sites, present), ""
    if form.is_valid():
        if trial and set(request.POST.getlist("seen")) == {f"{pk}:{seen}" for pk, seen in trial.seen.items()}:
            order = selection.order(request, choice=to_json(_choice(form, present)))
            return redirect(running.start(run_confirm_measures, "Measures confirmed", request.user, order))
        notice = _NOT_SEEN if trial else _NONE_CHOSEN
    context = {
        **_trial_context(form, trial),
        **form.option_groups({key for site in sites for key in usual_measures(site.study)}, {}),
        "selection": selection,
        "form": form,
        "notice": notice,
        "needs_measures": bool(present),
        "measures_differ": len(present) > 1,
        "all_have_measures": all(each.keys for each in present),
    }
    return render(request, "stations/antennas/measures.html", context)


@consultants
@require_POST
@on_a_selection
def preview_measures(request: SignedInRequest, selection: Selection) -> HttpResponse:
    """How the measures would fare as they are typed. Nothing is saved."""
    sites = _sites(selection)
    present = _present_measures(sites)
    form = _form(request, present)
    context = _trial_context(form, _trial(form, sites, present))
    return JsonResponse({"html": render_to_string("stations/antennas/_trial.html", context)})
