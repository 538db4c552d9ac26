"""Stored exhibits and their review. Write them only through `reports.service`."""

from .batches import BatchMember
from .comments import Comment, Pin, PinQuerySet, Resolution
from .drafts import Draft, RenderedDraft
from .exhibit_templates import DefaultTemplate, ExhibitTemplate
from .filed_studies import FiledStudy, FiledStudyManager
from .filings import Filing, Restoration, RevisionAntenna
from .firm import Firm
from .revisions import Approval, IssuedFile, Revision, RevisionQuerySet, State

__all__ = [
    "Approval",
    "BatchMember",
    "Comment",
    "DefaultTemplate",
    "Draft",
    "ExhibitTemplate",
    "FiledStudy",
    "FiledStudyManager",
    "Filing",
    "Firm",
    "IssuedFile",
    "Pin",
    "PinQuerySet",
    "RenderedDraft",
    "Resolution",
    "Restoration",
    "Revision",
    "RevisionAntenna",
    "RevisionQuerySet",
    "State",
]
