"""Checking a study that someone else filed. Nothing is stored unless a station is made of it."""

from dataclasses import replace

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from radhaz_site.accounts.access import SignedInRequest, engineers
from radhaz_site.core.downloads import download, file_name
from reports.exhibit.memo import memo_html
from reports.exhibit.pdf import WHOLE_SET
from reports.service import rendering
from stations.audit.printed import PREFIX
from stations.audit.report import UncheckableError, audit
from stations.exposure.evaluate import evaluate
from stations.exposure.findings import RefusedInputError
from stations.forms.audit import FiledAntennaForm, FiledStationForm, PrintedForm
from stations.models import Station
from stations.service.editor import create_station
from stations.service.rows import free_name
from stations.study import AntennaStudy


def _new_station(request: SignedInRequest, form: FiledStationForm, antenna: AntennaStudy) -> HttpResponse:
    if not request.user.is_consultant:
        raise PermissionDenied("Making a station needs the role of consultant.")
    details = form.details()
    if not details.station:
        taken = Station.objects.filter(name_key__startswith="checked study").values_list("name", flat=True)
        details = replace(details, station=free_name("Checked study {}", taken))
    station = create_station(details, [antenna.inputs], request.user)
    messages.success(request, "The study's inputs are now this station. Check that they still hold.")
    return redirect(station)


@engineers
def audit_page(request: SignedInRequest) -> HttpResponse:
    data = request.POST or None
    station_form, antenna_form, printed = FiledStationForm(data), FiledAntennaForm(data), PrintedForm(data)
    context: dict[str, object] = {"station_form": station_form, "antenna_form": antenna_form, "printed": printed}
    try:
        if all([station_form.is_valid(), antenna_form.is_valid(), printed.is_valid()]):
            antenna = AntennaStudy(antenna_form.inputs(), evaluate(antenna_form.inputs()))
            result = audit(antenna, 0, printed.printed, printed.verdicts)
            context |= {"audit": result, "warnings": antenna.result.findings}
            if "memo" in request.POST:
                html = memo_html(station_form.details(), antenna, result, str(request.user), timezone.localdate())
                name = file_name(station_form.details().station, "Check of a filed study", extension="pdf")
                return download(rendering.render({"memo": html})[WHOLE_SET], name)
            if "make_station" in request.POST:
                return _new_station(request, station_form, antenna)
    except UncheckableError as error:
        printed.add_error(PREFIX + error.name, str(error))
    except RefusedInputError as refusal:
        station_form.report(refusal.findings)
    return render(request, "reports/audit.html", context)
