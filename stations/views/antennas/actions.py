"""Setting a value or a model on the selected antennas, and undoing that."""

from django.http import HttpResponse
from django.shortcuts import redirect, render

from radhaz_site.accounts.access import SignedInRequest, consultants
from radhaz_site.core.refusals import RefusedError
from radhaz_site.jobs.outcomes import report_of
from stations.forms.bulk import SetValueForm
from stations.models import Antenna, CatalogueModel
from stations.presentation.history import describe_entered_inputs
from stations.service.authors import started_from
from stations.service.bulk import running, values
from stations.study.serialization import digest_of
from stations.typed.values import show_value

from .selection import Selection, on_a_selection


@consultants
@on_a_selection
def set_value(request: SignedInRequest, selection: Selection) -> HttpResponse:
    inputs = Antenna.objects.filter(pk__in=selection.antenna_ids).values_list("inputs", flat=True)
    form = SetValueForm(request.POST or None, max(len(each["frequencies"]) for each in inputs))
    if not form.is_valid():
        context = {"selection": selection, "form": form, "seen": selection.versions()}
        return render(request, "stations/antennas/set_value.html", context)
    name, value = form.cleaned_data["name"], form.cleaned_data["value"]
    spec = values.SETTABLE[name]
    order = selection.order(request, name=name, value=value, frequency_index=form.cleaned_data["frequency"])
    title = f"{spec.label} set to {show_value(spec, value) or 'nothing'}"
    return redirect(running.start(values.run_set_value, title, request.user, order))


@consultants
@on_a_selection
def apply_model(request: SignedInRequest, selection: Selection) -> HttpResponse:
    # A model that was replaced after the page was opened has another key.
    models = {f"{each.pk}-{digest_of(each.inputs)[:16]}": each for each in CatalogueModel.objects.order_by("name_key")}
    if request.method != "POST":
        shown = [(key, each, describe_entered_inputs(each.entered)) for key, each in models.items()]
        context = {"selection": selection, "models": shown, "seen": selection.versions()}
        return render(request, "stations/antennas/apply_model.html", context)
    if not (model := models.get(request.POST.get("model", ""))):
        raise RefusedError("Nothing was done: that model was changed or removed meanwhile.", request.get_full_path())
    order = selection.order(request, inputs=model.inputs, source=started_from(model).catalog_source)
    return redirect(running.start(values.run_apply_model, f"Model “{model}” applied", request.user, order))


@consultants
@on_a_selection
def undo_action(request: SignedInRequest, selection: Selection) -> HttpResponse:
    report = report_of(request.user, request.POST.get("job", ""))
    tokens = {pk: token for pk, token in report.undo_tokens.items() if pk in selection.by_station} if report else {}
    if not report or not tokens:
        raise RefusedError(
            "There is nothing to undo. Each station's history has its earlier values.", selection.table_url
        )
    order = running.Order(selection.by_station, tokens)
    return redirect(running.start(values.run_undo, f"Undo of “{report.title}”", request.user, order))
