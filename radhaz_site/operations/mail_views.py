"""The mail that has not gone out."""

from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from radhaz_site.accounts.access import SignedInRequest, administrators
from radhaz_site.core.mail import try_again_now
from radhaz_site.core.mail_delivery import KEPT_FOR, TRIED_FOR
from radhaz_site.core.models import OutgoingMail
from radhaz_site.core.paging import page_of
from stations.exposure.display import counted


@administrators
def unsent_mail(request: SignedInRequest) -> HttpResponse:
    if request.method == "POST":
        messages.success(request, f"Trying {counted(try_again_now(), 'message')} again. Reload to see the outcome.")
        return redirect("mail")
    context = {
        "page": page_of(request, OutgoingMail.objects.defer("body").order_by("-id")),
        "is_on": bool(settings.EMAIL_HOST),
        "has_failures": OutgoingMail.objects.exclude(cause="").exists(),
        "days_tried": TRIED_FOR.days,
        "days_kept": KEPT_FOR.days,
    }
    return render(request, "operations/mail.html", context)
