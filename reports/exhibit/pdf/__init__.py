"""HTML to tagged PDF/A, checked before it is handed over.

WeasyPrint lays out and draws each piece of a document. The pieces' pages and tags are kept in a small form, and the
files are put together from those, so that a long exhibit never needs the memory of its whole layout.
"""

import hashlib
import warnings
from collections.abc import Callable, Mapping
from functools import cache
from importlib.metadata import version
from pathlib import Path

from stations.presentation.drawings import typeface

from .assets import STYLESHEET, asset
from .characters import printable
from .errors import PANGO_ADVICE, RenderError, UnprintableError
from .pieces import cut

__all__ = [
    "PANGO_ADVICE",
    "STYLESHEET",
    "WHOLE_SET",
    "RenderError",
    "UnprintableError",
    "asset",
    "render_pdfs",
    "renderer_version",
]

WHOLE_SET = "all"
_PACKAGES = ("weasyprint", "pydyf", "fonttools", "pillow", "fontpkg-lato", "noto-cjk-sans-jp-regular")


@cache
def renderer_version() -> str:
    """Changes whenever the same HTML could give another file. It is cheap, and needs no Pango."""
    folder = Path(__file__).parent
    sources = [*sorted(folder.glob("*.py")), folder.parent / "logo.py", Path(typeface.__file__), STYLESHEET]
    digest = hashlib.sha256(b"".join(each.read_bytes() for each in sources))
    digest.update(" ".join(map(version, _PACKAGES)).encode())
    return digest.hexdigest()[:16]


def _load_weasyprint() -> None:
    try:
        with warnings.catch_warnings():
            # It warns of a system without fonts, which are never used here.
            warnings.filterwarnings("ignore", ".*Expect ugly output")
            import weasyprint  # noqa: F401
    except OSError as error:
        raise RenderError(PANGO_ADVICE) from error


def render_pdfs(
    html_by_part: Mapping[str, str], *, each_part: bool = False, progress: Callable[[int, int], None] | None = None
) -> dict[str, bytes]:
    """The parts as one bookmarked PDF, under WHOLE_SET, and if asked each by itself under its own key.

    `progress` is called with the pieces done and their total. What it raises stops the work, and is passed on.
    """
    documents = {key: cut(printable(html)) for key, html in html_by_part.items()}
    _load_weasyprint()
    from .press import Press

    press = Press(sum(len(each.pieces) for each in documents.values()), progress)
    parts = {key: press.print_part(document) for key, document in documents.items()}
    groups = {WHOLE_SET: list(parts.values())}
    if each_part and len(parts) > 1:
        groups |= {key: [part] for key, part in parts.items()}
    return {key: press.sound_file(group) for key, group in groups.items()}
