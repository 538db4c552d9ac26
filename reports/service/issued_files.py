"""Finding an approved PDF."""

from radhaz_site.accounts.models import User
from radhaz_site.core.refusals import NotFoundError
from reports.exhibit.pdf import WHOLE_SET
from reports.exhibit.snapshot import STUDY
from reports.models import IssuedFile, Revision


def issued_file(user: User, revision_pk: int, part: str) -> IssuedFile:
    # A study with no companions is the whole set, and is stored once.
    files = IssuedFile.objects.filter(
        revision__in=Revision.objects.issued_to(user).filter(pk=revision_pk),
        part__in=[part, WHOLE_SET] if part == STUDY else [part],
    )
    if file := files.order_by("-part").first():
        return file
    raise NotFoundError(f"Revision {revision_pk} has no approved PDF by that name.")
