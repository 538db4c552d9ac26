"""Submitting and withdrawing, and reading revisions and their approved files. Nothing here approves."""

import base64
from typing import Annotated, Any, Literal

from django.db import transaction
from django.db.models import Prefetch, QuerySet
from django.http import HttpResponse
from ninja import Query
from pydantic import AfterValidator, Field

from radhaz_site.accounts.models import User
from radhaz_site.core.downloads import download
from radhaz_site.core.refusals import NotFoundError
from radhaz_site.endpoints.access import CONSULTANTS, EXHIBIT_READERS, TokenRequest
from radhaz_site.endpoints.addresses import operation_address
from radhaz_site.endpoints.operations import Created, Operations, PathId
from radhaz_site.endpoints.paging import PageQuery, page_json
from radhaz_site.endpoints.schemas import Body, Id, Moment, refuse_value
from reports.forms.notes import NOTE_INPUT
from reports.forms.submitting import CERTIFICATION
from reports.models import IssuedFile, Revision, State
from reports.service import workflow
from reports.service.issued_files import issued_file
from reports.service.resubmitting import same_draft_in_review
from reports.service.transitions import Move
from stations.api.bodies import Based, example
from stations.api.results import Json
from stations.api.values import typed
from stations.service.editor import locked_station
from stations.service.versions import check_version

from . import revision_answers as answers
from .revision_answers import listed_revision_json, revision_json

operations = Operations("Revisions")
_Note: Any = typed(NOTE_INPUT)


def _certified(certify: bool) -> bool:
    if not certify:
        refuse_value("Send true to certify the exhibit in your name.")
    return certify


class Submission(Based):
    model_config = example(version=2, digest="DIGEST", certify=True)
    digest: str = Field(description="The draft's `digest` when you read it.")
    certify: Annotated[bool, AfterValidator(_certified)] = Field(
        description=f"True signs the exhibit in the name of the token's owner: “{CERTIFICATION}.”"
    )
    note: _Note = Field("", description="To the reviewer.")


class Withdrawal(Body):
    model_config = example(state="in_review", note="The power has changed.")
    state: Literal["in_review", "changes_requested"] = Field(description="The revision's `state` when you read it.")
    note: _Note = ""


class RevisionQuery(PageQuery):
    station_id: Id | None = None
    state: State | None = Field(None, description="`approved` lists the exhibit that now stands for each station.")
    approved_since: Moment | None = Field(None, description="Approved at or after this time.")


def _visible_to(user: User) -> QuerySet[Revision]:
    revisions = Revision.objects.all() if user.sees_stations else Revision.objects.issued_to(user)
    return revisions.listed().prefetch_related(Prefetch("files", IssuedFile.objects.defer("content").order_by("id")))


def _revision(request: TokenRequest, revision_id: int) -> Revision:
    if revision := _visible_to(request.user).filter(pk=revision_id).first():
        return revision
    raise NotFoundError(f"There is no revision {revision_id} that your role may see.")


@operations.add("POST /stations/{int:station_id}/revisions/", CONSULTANTS, answers.Revision)
def submit_exhibit(request: TokenRequest, station_id: PathId, body: Submission) -> Created:
    """Certify the draft and submit it for review.

    Read the exhibit first, for its `version` and `digest`. The draft is frozen as a revision, and the reviewers are
    told. One of them approves it in the browser.
    """
    with transaction.atomic():
        station = locked_station(station_id)
        check_version(station, body.version)
        earlier = same_draft_in_review(station, request.user, body.digest)
        revision = earlier or workflow.submit(station_id, request.user, body.digest, body.note)
        location = operation_address(request, "read_revision", revision.pk)
        return Created(revision_json(request, revision), earlier is None, location)


@operations.add("GET /revisions/", EXHIBIT_READERS, answers.RevisionPage)
def list_revisions(request: TokenRequest, query: Query[RevisionQuery]) -> Json:
    """List revisions, with the SHA-256 of each approved file.

    Staff see only the approved and superseded ones, as in the library.
    """
    wanted = {"station": query.station_id, "state": query.state, "approval__approved_at__gte": query.approved_since}
    revisions = _visible_to(request.user).filter(**{key: value for key, value in wanted.items() if value is not None})
    return page_json(request, revisions, query, lambda revision: listed_revision_json(request, revision))


@operations.add("GET /revisions/{int:revision_id}/", EXHIBIT_READERS, answers.Revision)
def read_revision(request: TokenRequest, revision_id: PathId) -> Json:
    """Read a revision, with its reviewers' comments."""
    return revision_json(request, _revision(request, revision_id))


@operations.add("POST /revisions/{int:revision_id}/withdraw/", CONSULTANTS, answers.Revision)
def withdraw_revision(request: TokenRequest, revision_id: PathId, body: Withdrawal) -> Json:
    """Withdraw a submission.

    An approval is withdrawn only by a reviewer, in the browser.
    """
    revision = _revision(request, revision_id)
    workflow.send_back_or_withdraw(revision.pk, request.user, Move.WITHDRAW, body.state, body.note)
    return revision_json(request, _revision(request, revision_id))


@operations.add("GET /revisions/{int:revision_id}/{slug:part}.pdf", EXHIBIT_READERS, None)
def download_approved(request: TokenRequest, revision_id: PathId, part: str) -> HttpResponse:
    """Download an approved PDF.

    The part `all` is the whole set. Its SHA-256 is in the revision's `files`, and in this answer's `ETag` (in hex) and
    `Repr-Digest` (in base 64).
    """
    file = issued_file(request.user, _revision(request, revision_id).pk, part)
    response = download(bytes(file.content), file.name)
    response["ETag"] = f'"{file.sha256}"'
    response["Repr-Digest"] = f"sha-256=:{base64.b64encode(bytes.fromhex(file.sha256)).decode()}:"
    return response
