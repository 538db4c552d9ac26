"""The firm's details, wording and approval policy."""

import base64

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from radhaz_site.accounts.access import SignedInRequest, administrators
from radhaz_site.core.locks import exclusive
from reports.forms.firm import FirmForm
from reports.models import Firm
from reports.service.firm import save_firm


@administrators
def edit_firm(request: SignedInRequest) -> HttpResponse:
    with exclusive("firm"):
        firm = Firm.current()
        form = FirmForm(request.POST or None, request.FILES, firm)
        if form.is_valid():
            save_firm(firm, form.cleaned_data, request.user)
            messages.success(request, "Saved. Drafts use this from now on; submitted exhibits stay as they are.")
            return redirect("reports:firm")
    context = {"title": "Firm", "width": "medium", "form": form, "logo": base64.b64encode(firm.logo_png).decode()}
    return render(request, "reports/firm.html", context)
