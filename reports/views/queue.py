"""The revisions that wait for a reviewer."""

from collections.abc import Iterable

from django.http import HttpResponse
from django.shortcuts import render

from radhaz_site.accounts.access import SignedInRequest, reviewers
from radhaz_site.accounts.models import User
from radhaz_site.core.paging import page_of
from reports.models import Revision, RevisionQuerySet, State


def waiting_revisions() -> RevisionQuerySet:
    return Revision.objects.listed().filter(state=State.IN_REVIEW).order_by("id")


def queue_rows(revisions: Iterable[Revision], user: User) -> list[tuple[Revision, bool]]:
    """Each revision, and whether this user worked on it."""
    return [(revision, user.pk in revision.contributors) for revision in revisions]


@reviewers
def queue(request: SignedInRequest) -> HttpResponse:
    page = page_of(request, waiting_revisions())
    return render(request, "reports/queue.html", {"page": page, "waiting": queue_rows(page.rows, request.user)})
