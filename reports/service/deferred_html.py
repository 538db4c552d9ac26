"""An exhibit's HTML, written only when it is read. That lets the rendering process write it, and not the server."""

from collections.abc import Iterator, Mapping

from reports.exhibit.document import html_by_part
from reports.exhibit.pdf import WHOLE_SET
from reports.exhibit.snapshot import ApprovalRecord, Snapshot


class DeferredHtml(Mapping[str, str]):
    """Reads as `html_by_part` does."""

    def __init__(self, snapshot: Snapshot, approval: ApprovalRecord | None, part: str = WHOLE_SET) -> None:
        self._source = (snapshot, approval, part)
        self._html: dict[str, str] | None = None

    def _written(self) -> dict[str, str]:
        if self._html is None:
            self._html = html_by_part(*self._source)
        return self._html

    def __getitem__(self, key: str) -> str:
        return self._written()[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._written())

    def __len__(self) -> int:
        return len(self._written())
