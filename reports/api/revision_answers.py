"""A revision as JSON, and the OpenAPI description of that."""

from datetime import date, datetime

from pydantic import Field

from radhaz_site.endpoints.access import TokenRequest
from radhaz_site.endpoints.addresses import address, operation_address
from radhaz_site.endpoints.paging import Page
from radhaz_site.endpoints.schemas import Answer
from reports.exhibit.purposes import Purpose
from reports.models import Comment, IssuedFile, State
from reports.models import Revision as StoredRevision
from stations.api.results import Json


class ApprovedFile(Answer):
    part: str = Field(description="`all` is the whole set. An exhibit with companions also has a file for each.")
    label: str
    name: str
    sha256: str = Field(description="Of the file's bytes, which never change.")
    url: str


class Filing(Answer):
    """What became of it at the FCC, as recorded in the library."""

    filed_on: date | None
    file_number: str
    call_sign: str
    granted_on: date | None
    expires_on: date | None


class ListedRevision(Answer):
    id: int
    station_id: int
    station: str
    applicant: str
    call_sign: str
    number: int = Field(description="Submissions share a number until one of them is approved.")
    state: State = Field(description="File only one that is `approved`. The others keep their files as a record.")
    purpose: Purpose
    submitted_by: str
    submitted_at: datetime
    approved_by: str | None
    approved_at: datetime | None
    files: list[ApprovedFile] = Field(description="Empty until it is approved.")
    filing: Filing | None
    page: str = Field(description="Where a reviewer approves it, in the browser.")


class RevisionPage(Page):
    items: list[ListedRevision]


class ReviewComment(Answer):
    by: str
    at: datetime
    decision: str = Field(description="The step of the review that it goes with, if any.")
    text: str
    place: str | None = Field(description="Where in the exhibit it is pinned.")


class Revision(ListedRevision):
    comments: list[ReviewComment] = Field(description="Empty for staff, who do not see the review.")


def _file_json(request: TokenRequest, file: IssuedFile) -> Json:
    url = operation_address(request, "download_approved", file.revision_id, file.part)
    return {"part": file.part, "label": file.label, "name": file.name, "sha256": file.sha256, "url": url}


def listed_revision_json(request: TokenRequest, revision: StoredRevision) -> Json:
    record, filing = revision.approval_record(), getattr(revision, "filing", None)
    return {
        "id": revision.pk,
        "station_id": revision.station_id,
        "station": revision.station_name,
        "applicant": revision.applicant_name,
        "call_sign": revision.known_call_sign,
        "number": revision.number,
        "state": revision.state,
        "purpose": revision.purpose,
        "submitted_by": revision.preparer_name,
        "submitted_at": revision.submitted_at,
        "approved_by": record.approver.name if record else None,
        "approved_at": revision.approval.approved_at if record else None,
        "files": [_file_json(request, each) for each in revision.files.all()],
        "filing": {name: getattr(filing, name) for name in Filing.model_fields} if filing else None,
        "page": address(request, revision.get_absolute_url()),
    }


def _comment_json(comment: Comment) -> Json:
    place = str(comment.pin) if hasattr(comment, "pin") else None
    return {
        "by": comment.author_name,
        "at": comment.at,
        "decision": comment.decision,
        "text": comment.text,
        "place": place,
    }


def revision_json(request: TokenRequest, revision: StoredRevision) -> Json:
    comments = revision.comments.select_related("pin").order_by("id") if request.user.sees_stations else []
    return {**listed_revision_json(request, revision), "comments": [_comment_json(each) for each in comments]}
