"""Applying a template to the table's selection, and downloading its approved exhibits."""

from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from radhaz_site.accounts.access import SignedInRequest, consultants, engineers
from radhaz_site.core.refusals import RefusedError
from reports.models import Revision, State
from reports.service import batches
from stations.exposure.display import counted
from stations.presentation.names import some_names
from stations.service.bulk import running
from stations.views.antennas.selection import Selection, on_a_selection

from .exhibit_templates import chosen_template, template_rows
from .library import zip_response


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
