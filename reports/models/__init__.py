"""Stored exhibits and their review. Write them only through `reports.service`."""

from .comments import Comment
from .drafts import Draft, RenderedDraft
from .filed_studies import FiledStudy, FiledStudyManager
from .firm import Firm
from .revisions import Approval, IssuedFile, Revision, RevisionQuerySet, State

__all__ = [
    "Approval",
    "Comment",
    "Draft",
    "FiledStudy",
    "FiledStudyManager",
    "Firm",
    "IssuedFile",
    "RenderedDraft",
    "Revision",
    "RevisionQuerySet",
    "State",
]
