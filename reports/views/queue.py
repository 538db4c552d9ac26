"""The revisions that wait for a reviewer. A batch takes one row."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.db.models import Exists, OuterRef
from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse

from radhaz_site.accounts.access import SignedInRequest, reviewers
from radhaz_site.accounts.models import User
from radhaz_site.core.id_lists import write_ids
from radhaz_site.core.paging import page_of
from reports.models import BatchMember, Revision, RevisionQuerySet, State
from stations.presentation.names import some_names


@dataclass(frozen=True)
class QueueRow:
    revisions: list[Revision]
    is_own_work: bool

    @property
    def ids(self) -> str:
        return write_ids(each.pk for each in self.revisions)

    @property
    def title(self) -> str:
        first, *others = self.revisions
        return f"Batch of {len(self.revisions)}" if others else str(first)

    @property
    def stations(self) -> str:
        return some_names([each.station_name for each in self.revisions], "other", 4) if self.revisions[1:] else ""

    @property
    def applicants(self) -> str:
        return some_names(list(dict.fromkeys(each.applicant_name for each in self.revisions)), "other", 3)

    @property
    def purposes(self) -> list[str]:
        return list(dict.fromkeys(each.get_purpose_display() for each in self.revisions if each.purpose))

    @property
    def url(self) -> str:
        first, *others = self.revisions
        return f"{reverse('reports:review_batch')}?revisions={self.ids}" if others else first.get_absolute_url()


def waiting_revisions() -> RevisionQuerySet:
    """Of a batch, only the first that still waits."""
    earlier = BatchMember.objects.filter(
        batch=OuterRef("batch_member__batch"), revision__lt=OuterRef("pk"), revision__state=State.IN_REVIEW
    )
    waiting = Revision.objects.listed().filter(state=State.IN_REVIEW).select_related("batch_member")
    return waiting.exclude(Exists(earlier)).order_by("id")


def queue_rows(revisions: Iterable[Revision], user: User) -> list[QueueRow]:
    batch_ids = {each: each.batch_member.batch if hasattr(each, "batch_member") else 0 for each in revisions}
    members: dict[int, list[Revision]] = {}
    stored = BatchMember.objects.filter(batch__in=set(batch_ids.values()) - {0}).order_by("pk")
    for each in stored.select_related("revision").defer("revision__snapshot"):
        if each.revision.state == State.IN_REVIEW:
            members.setdefault(each.batch, []).append(each.revision)
    groups = [members.get(batch, [revision]) for revision, batch in batch_ids.items()]
    return [QueueRow(group, any(user.pk in each.contributors for each in group)) for group in groups]


@reviewers
def queue(request: SignedInRequest) -> HttpResponse:
    page = page_of(request, waiting_revisions())
    rows = queue_rows(page.rows, request.user)
    return render(request, "reports/queue.html", {"page": page, "waiting": rows, "is_selectable": len(rows) > 1})
