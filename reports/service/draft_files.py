"""A draft's PDF, kept under a digest of what it was made from."""

import hashlib
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import django

import reports
import stations
from radhaz_site import assets, core
from reports.exhibit.document import pdf_name
from reports.exhibit.pdf import WHOLE_SET, renderer_version
from reports.exhibit.snapshot import Snapshot, parts_of
from reports.models import RenderedDraft, Revision
from stations.study.serialization import digest_of

from . import exhibit_size

WORKING, SUBMITTED = "working", "submitted"


def _digest_of_the_code() -> str:
    code = (path for package in (reports, stations, core) for path in Path(package.__path__[0]).rglob("*.py"))
    templates = (assets.TEMPLATES_DIR / "reports" / "exhibit").rglob("*.html")
    digest = hashlib.sha256(f"{renderer_version()} {django.__version__}".encode())
    for path in sorted([*code, *templates, *(assets.STATIC_DIR / "reports").glob("*.css")]):
        digest.update(path.read_bytes())
    return digest.hexdigest()


# Read at the start: files that are replaced under a running server are not the code that it runs.
CODE_VERSION = _digest_of_the_code()


@dataclass(frozen=True)
class DraftFile:
    """One PDF marked DRAFT, which may not have been made yet."""

    station_id: int
    slot: str
    snapshot: Snapshot
    snapshot_digest: str
    part: str = WHOLE_SET

    @classmethod
    def working(cls, station_id: int, snapshot: Snapshot, part: str = WHOLE_SET) -> "DraftFile":
        return cls(station_id, WORKING, snapshot, digest_of(snapshot), part)

    @classmethod
    def submitted(cls, revision: Revision, snapshot: Snapshot, part: str = WHOLE_SET) -> "DraftFile":
        return cls(revision.station_id, SUBMITTED, snapshot, revision.snapshot_sha256, part)

    @property
    def part_keys(self) -> list[str]:
        """Empty if the set has no such part."""
        return [each.key for each in parts_of(self.snapshot.contents) if self.part in (each.key, WHOLE_SET)]

    @cached_property
    def key(self) -> str:
        return digest_of([self.station_id, self.snapshot_digest, self.part_keys, CODE_VERSION])

    @cached_property
    def is_large(self) -> bool:
        return exhibit_size.is_large(self.snapshot, self.part)

    @property
    def name(self) -> str:
        return pdf_name(self.snapshot, self.part, approved=False)

    def kept(self) -> bytes | None:
        rows = RenderedDraft.objects.filter(station=self.station_id, source_sha256=self.key)
        content = rows.values_list("content", flat=True).first()
        return None if content is None else bytes(content)

    def keep(self, content: bytes) -> None:
        slot = f"{self.slot}/{self.part}"
        RenderedDraft.objects.bulk_create(
            [RenderedDraft(station_id=self.station_id, slot=slot, source_sha256=self.key, content=content)],
            update_conflicts=True,
            unique_fields=["station", "slot"],
            update_fields=["source_sha256", "content"],
        )
