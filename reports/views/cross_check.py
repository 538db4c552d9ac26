"""What the diffraction cross-check says of submitted revisions, for their reviewer."""

from collections.abc import Sequence

from django.http import HttpResponse
from django.urls import reverse

from radhaz_site.accounts.access import SignedInRequest, engineers
from radhaz_site.core.id_lists import read_ids, write_ids
from reports.exhibit.snapshot import Snapshot
from reports.models import Revision
from stations.presentation.cross_check.remarks import Remarks
from stations.service.bulk.running import MAX_STATIONS
from stations.views.cross_check import remarks_response


def revision_remarks(revisions: Sequence[Revision], snapshots: Sequence[Snapshot]) -> Remarks:
    studies = [(revision.station_id, snapshot.study) for revision, snapshot in zip(revisions, snapshots, strict=True)]
    ids = write_ids(each.pk for each in revisions)
    return Remarks(studies, f"{reverse('reports:cross_check_remarks')}?revisions={ids}")


@engineers
def remarks(request: SignedInRequest) -> HttpResponse:
    ids = read_ids(request.GET.getlist("revisions"), MAX_STATIONS, "revisions")
    revisions = list(Revision.objects.filter(pk__in=ids).order_by("id"))
    return remarks_response(request, revision_remarks(revisions, [each.frozen() for each in revisions]))
