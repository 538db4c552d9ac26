from datetime import timedelta

from django.contrib import messages
from django.contrib.auth import login
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from radhaz_site.accounts.access import SignedInRequest, administrators, public, signed_in
from radhaz_site.accounts.forms import FirstRunForm
from radhaz_site.accounts.models import User
from radhaz_site.core.health import present_fault
from radhaz_site.core.history import event
from radhaz_site.core.locks import exclusive
from radhaz_site.core.models import Event, OutgoingMail
from radhaz_site.core.paging import page_of
from radhaz_site.jobs.models import Job, JobState
from reports.models import Comment, Firm, Revision, State
from reports.service.open_comments import open_comment_counts, requests_for_changes
from reports.views.queue import queue_rows, waiting_revisions
from stations.models import ReviewStatus, Station, VerdictMove
from stations.service.examples import add_examples

from .first_run import is_open

_ROWS_ON_HOME = 8


@signed_in
def home(request: SignedInRequest) -> HttpResponse:
    """The template evaluates only the lists that the person's roles show."""
    stations = (
        Station.objects.filter(archived=False)
        .defer("points", "derived")
        .prefetch_related("applicant")
        .order_by("-updated_at", "-id")
    )
    account_count = User.objects.filter(is_active=True).count() if request.user.is_administrator else 0
    context = {
        "sent_back": _sent_back(stations) if request.user.is_consultant else [],
        "changed": stations.filter(review_status=ReviewStatus.CHANGED)[:_ROWS_ON_HOME],
        "recent": stations[:_ROWS_ON_HOME],
        "waiting": queue_rows(waiting_revisions()[:_ROWS_ON_HOME], request.user) if request.user.is_reviewer else [],
        "approved": Revision.objects.listed().filter(state=State.APPROVED).order_by("-id")[:_ROWS_ON_HOME],
        "moved": VerdictMove.objects.filter(at__gt=timezone.now() - timedelta(days=60)).exists,
        "jobs": _recent_queued_jobs(request.user),
        "account_count": account_count,
        "is_only_account": account_count == 1,
        "firm": Firm.current,
        "mail": OutgoingMail.objects.all(),
    }
    return render(request, "operations/home.html", context)


def _sent_back(stations: QuerySet[Station]) -> list[tuple[Station, Comment | None, int]]:
    """Each station, the reviewer's request, and how many of its comments are open."""
    rows = list(stations.filter(review_status=ReviewStatus.CHANGES_REQUESTED)[:_ROWS_ON_HOME])
    ids = [each.pk for each in rows]
    requests, open_counts = requests_for_changes(ids), open_comment_counts(ids)
    return [(each, requests.get(each.pk), open_counts.get(each.pk, 0)) for each in rows]


def _recent_queued_jobs(user: User) -> QuerySet[Job]:
    """The user's queued jobs of the last day, whose progress page they may have left."""
    recent = Job.objects.filter(user=user, created_at__gt=timezone.now() - timedelta(days=1))
    return recent.exclude(state=JobState.DONE, stage="").defer("arguments", "result").order_by("-id")[:_ROWS_ON_HOME]


@public
def health(request: HttpRequest) -> HttpResponse:
    if fault := present_fault():
        return HttpResponse(f"{fault.title}.\n", "text/plain", status=503)
    return HttpResponse("ok\n", "text/plain")


@public
def first_run(request: HttpRequest, token: str) -> HttpResponse:
    with exclusive("accounts"):
        if not is_open(token):
            raise Http404
        form = FirstRunForm(request.POST or None)
        if not form.is_valid():
            context = {"title": "Welcome to RadHaz", "lead": "Create the administrator's account.", "form": form}
            return render(request, "core/form.html", {**context, "button": "Create the account"})
        user = form.save(commit=False)
        user.is_administrator = True
        user.is_consultant = user.is_reviewer = form.cleaned_data["every_role"]
        user.save()
        event(user, f"Set up RadHaz, with the account {user.username} as {', '.join(user.roles)}").save()
        if form.cleaned_data["examples"]:
            add_examples()
    login(request, user, "django.contrib.auth.backends.ModelBackend")
    messages.success(request, "RadHaz is ready.")
    return redirect("home")


@administrators
def history(request: SignedInRequest) -> HttpResponse:
    events = Event.objects.filter(station_id=None).order_by("-id")
    return render(request, "operations/history.html", {"page": page_of(request, events)})
