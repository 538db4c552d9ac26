"""Exhibits to the bytes of one Word file."""

import io
import itertools
from collections.abc import Callable, Sequence

from reports.exhibit.blocks import Exhibit, flattened

from .body import Body
from .markup import from_template
from .opening import opening
from .package import WordPackage
from .sections import section_end

# Called with the blocks that are written, and how many there are.
Progress = Callable[[int, int], None]
# In half points. Every office suite has Arial or a font of its widths. It is wider than Lato, so it is set smaller.
_SIZES = {"body": 19, "heading": 24, "note": 16, "minor": 15, "table": 16, "dense": 16}
_SHORT_FORM_SIZES = {"body": 17, "heading": 21, "note": 15, "minor": 14, "table": 15, "dense": 15}


def no_progress(done: int, total: int) -> None:
    pass


def docx_of(exhibits: Sequence[Exhibit], progress: Progress = no_progress) -> bytes:
    package = WordPackage(exhibits[0].document_title, exhibits[0].author)
    _add_fixed_parts(package, is_short_form=exhibits[0].is_short_form)
    done, total = itertools.count(1), sum(1 for exhibit in exhibits for _ in flattened(exhibit.blocks))
    body = Body(package, lambda: progress(next(done), total))
    start, end = from_template("document").split("<!--body-->")
    document = io.BytesIO()
    document.write(start.encode())
    for number, exhibit in enumerate(exhibits, 1):
        pieces = itertools.chain(opening(package, exhibit), body.blocks(exhibit.blocks))
        document.writelines(piece.encode() for piece in pieces)
        document.write(section_end(package, exhibit, number, len(exhibits)).encode())
    document.write(end.encode())
    return package.saved(document.getvalue())


def _add_fixed_parts(package: WordPackage, *, is_short_form: bool) -> None:
    """A file has one set of styles, so the companions of a short form share its smaller type."""
    sizes = _SHORT_FORM_SIZES if is_short_form else _SIZES
    for kind in ("styles", "numbering", "settings", "fonts"):
        package.add(kind, from_template(kind, size=sizes, is_short_form=is_short_form).encode())
