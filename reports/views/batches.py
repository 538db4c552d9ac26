"""What the table of antennas does to the exhibits of its selection."""

from collections.abc import Sequence

from django.contrib import messages
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from radhaz_site.accounts.access import SignedInRequest, consultants, engineers
from radhaz_site.core.refusals import RefusedError
from reports.forms.batches import SharedReasonsForm, SubmitManyForm
from reports.models import Revision, State
from reports.service import batches
from reports.service.batches import Candidate
from stations.exposure.display import counted
from stations.presentation.names import some_names
from stations.service.bulk import running
from stations.views.antennas.selection import Selection, on_a_selection

from .exhibit_templates import chosen_template, template_rows
from .library import zip_response
from .preparing import fix_url


@consultants
@on_a_selection
def apply_template_to_many(request: SignedInRequest, selection: Selection) -> HttpResponse:
    if request.method != "POST":
        context = {"selection": selection, "templates": template_rows(), "seen": selection.versions()}
        return render(request, "reports/reuse/apply_to_many.html", context)
    template = chosen_template(request, request.get_full_path())
    order = selection.order(
        request, **{name: getattr(template, name) for name in ("name", "contents", "measures", "authors")}
    )
    return redirect(running.start(batches.run_apply_template, f"Template “{template}” applied", request.user, order))


def _stations_by_warning(candidates: Sequence[Candidate]) -> dict[tuple[str, str], list[Candidate]]:
    found: dict[tuple[str, str], list[Candidate]] = {}
    for each in candidates:
        unanswered = (warning for warning in each.snapshot.study.warnings() if not warning.reason)
        for key in () if each.obstacle else dict.fromkeys((one.key, one.finding.message) for one in unanswered):
            found.setdefault(key, []).append(each)
    return found


def _names(candidates: Sequence[Candidate]) -> str:
    return some_names([each.station.name for each in candidates], "other station")


def _held_row(candidate: Candidate) -> tuple[Candidate, str, str, int]:
    """With its first blocker, where to fix that, and how many more it has."""
    if not candidate.blockers:
        return candidate, "", "", 0
    first, *others = candidate.blockers
    return candidate, first.message, fix_url(candidate.station, first), len(others)


def _give_reasons(request: SignedInRequest, form: SharedReasonsForm, candidates: Sequence[Candidate]) -> None:
    """Only where the page showed the warning: one that has appeared since has not been read."""
    shown = set(request.POST.getlist("shown"))
    for each in candidates:
        reasons = {key: text for key, text in form.cleaned_data.items() if f"{each.station.pk}:{key}" in shown}
        if any(reasons.values()):
            batches.give_reasons(each.station.pk, request.user, reasons)
    for key in {each.partition(":")[2] for each in shown} - form.fields.keys():
        if text := request.POST.get(key):
            messages.warning(request, f"A warning changed or went away meanwhile, so this was not saved: “{text}”")


@consultants
@on_a_selection
def submit_many(request: SignedInRequest, selection: Selection) -> HttpResponse:
    form = SubmitManyForm(request.POST if "submit" in request.POST else None)
    if form.is_valid():
        order = selection.order(request, note=form.cleaned_data["note"])
        return redirect(running.start(batches.run_submit, "Submission", request.user, order))
    candidates = [Candidate.of(each) for each in selection.stations().prefetch_related("antennas")]
    warned = _stations_by_warning(candidates)
    reasons = SharedReasonsForm(
        request.POST if "reasons" in request.POST else None, {key: _names(each) for key, each in warned.items()}
    )
    if reasons.is_valid():
        _give_reasons(request, reasons, candidates)
        return redirect(request.get_full_path())
    ready, cautions = [each for each in candidates if each.is_ready], dict[str, list[Candidate]]()
    for each in ready:
        for text in each.cautions:
            cautions.setdefault(text, []).append(each)
    posted = {each.partition(":")[0] for each in request.POST.getlist("seen")}
    context = {
        "selection": selection,
        "form": form,
        "ready": [(each, not form.is_bound or str(each.station.pk) in posted) for each in ready],
        "held": [_held_row(each) for each in candidates if not each.is_ready],
        "lacks_measures": any(blocker.place == "protection" for each in candidates for blocker in each.blockers),
        "cautions": [(text, _names(each)) for text, each in cautions.items()],
        "reasons": reasons,
        "shown_warnings": [f"{each.station.pk}:{key}" for (key, _), found in warned.items() for each in found],
    }
    return render(request, "reports/batches/submit.html", context)


@engineers
@require_POST
def approved_zip(request: SignedInRequest) -> HttpResponseBase:
    selection = Selection.posted(request)
    approved = Revision.objects.filter(station__in=selection.by_station, state=State.APPROVED)
    if missing := list(selection.stations().exclude(pk__in=approved.values("station")).values_list("name", flat=True)):
        raise RefusedError(
            f"Nothing was downloaded. There is no approved exhibit for {counted(len(missing), 'station')}: "
            f"{some_names(missing, 'other')}.",
            selection.table_url,
        )
    return zip_response(approved)
