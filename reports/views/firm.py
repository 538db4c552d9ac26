"""The firm's details, wording and approval policy."""

import base64
import hashlib

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from radhaz_site.accounts.access import SignedInRequest, administrators
from radhaz_site.core import history
from radhaz_site.core.locks import exclusive
from reports.forms import FirmForm
from reports.models import Firm
from stations.exposure.measures import MEASURES


def _facts(firm: Firm) -> dict[str, str]:
    return {
        "Name": firm.name,
        "Address": firm.address,
        "Logo": f"image {hashlib.sha256(firm.logo_png).hexdigest()[:8]}" if firm.logo_png else "",
        "People may approve their own work": "yes" if firm.allows_self_approval else "no",
        **{f"Wording for {MEASURES[key].label.lower()}": text for key, text in firm.measure_wording.items()},
    }


@administrators
def edit_firm(request: SignedInRequest) -> HttpResponse:
    with exclusive("firm"):
        firm = Firm.current()
        form = FirmForm(request.POST or None, request.FILES, firm)
        if form.is_valid():
            values, before = form.cleaned_data, _facts(firm)
            firm.name, firm.address = values["name"], values["address"]
            firm.allows_self_approval = values["allows_self_approval"]
            firm.measure_wording = {key: values[key] for key in MEASURES if values[key]}
            firm.logo_png = values["logo"] or (b"" if values.get("remove_logo") else firm.logo_png)
            firm.save()
            if changes := history.changes_between(before, _facts(firm)):
                history.event(request.user, "Changed the firm's settings", changes).save()
            messages.success(request, "Saved. Drafts use this from now on; submitted exhibits stay as they are.")
            return redirect("reports:firm")
    context = {"title": "Firm", "width": "medium", "form": form, "logo": base64.b64encode(firm.logo_png).decode()}
    return render(request, "reports/firm.html", context)
