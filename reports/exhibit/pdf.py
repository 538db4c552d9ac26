"""HTML to PDF/A. The renderer can load the typeface and an embedded logo, and nothing else."""

import base64
import hashlib
from collections.abc import Callable, Mapping
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from radhaz_site.assets import STATIC_DIR
from radhaz_site.core.refusals import RefusedError
from stations.presentation.drawings.typeface import FAMILY, FONT_FOLDER

STYLESHEET = STATIC_DIR / "reports" / "exhibit.css"
WHOLE_SET = "all"
_FACES = {"Regular": "", "Italic": "font-style: italic", "Bold": "font-weight: 700"}
_LOGO_PREFIX = "data:image/png;base64,"
PANGO_ADVICE = (
    "PDFs need the Pango library. On Debian or Ubuntu run: "
    "sudo apt-get install -y libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0. On macOS: brew install pango"
)


class RenderError(RefusedError):
    """A PDF could not be made. The message is for the user."""


def asset(url: str) -> tuple[bytes, str]:
    """The bytes and type of one of the few things that a PDF may load."""
    if url.startswith(_LOGO_PREFIX):
        return base64.b64decode(url.removeprefix(_LOGO_PREFIX)), "image/png"
    if url.startswith("font:") and (face := url.removeprefix("font:")) in _FACES:
        return (FONT_FOLDER / f"Lato-{face}.ttf").read_bytes(), "font/ttf"
    raise ValueError(f"An exhibit may not load {url[:80]}")


@cache
def _tools() -> tuple[Any, Any, dict[str, Any]]:
    """WeasyPrint, its fetcher, and the parsed styles and fonts: slow to load, so loaded once."""
    try:
        import weasyprint
        from weasyprint.text.fonts import FontConfiguration
        from weasyprint.urls import URLFetcher, URLFetcherResponse
    except OSError as error:
        raise RenderError(PANGO_ADVICE) from error

    class AssetFetcher(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: object = None) -> Any:
            body, content_type = asset(url)
            return URLFetcherResponse(url, body, {"Content-Type": content_type})

    fetcher, fonts = AssetFetcher(fail_on_errors=True), FontConfiguration()
    faces = "".join(
        f'@font-face {{ font-family: "{FAMILY}"; src: url("font:{name}"); {style} }}' for name, style in _FACES.items()
    )
    css = weasyprint.CSS(string=faces + STYLESHEET.read_text(encoding="utf-8"), font_config=fonts, url_fetcher=fetcher)
    options = {"font_config": fonts, "stylesheets": [css], "pdf_variant": "pdf/a-2u", "presentational_hints": True}
    return weasyprint, fetcher, options


@cache
def renderer_version() -> str:
    """Changes whenever the same HTML could give another file. It is cheap, and needs no Pango."""
    digest = hashlib.sha256(Path(__file__).read_bytes() + STYLESHEET.read_bytes())
    digest.update(" ".join(version(name) for name in ("weasyprint", "pydyf", "fonttools", "fontpkg-lato")).encode())
    return digest.hexdigest()[:16]


def render_pdfs(
    html_by_part: Mapping[str, str], *, each_part: bool = False, progress: Callable[[int, int], None] | None = None
) -> dict[str, bytes]:
    """The parts as one bookmarked PDF, under WHOLE_SET, and if asked each by itself under its own key.

    `progress` is called with the pieces done and their total. What it raises stops the work, and is passed on.
    """
    weasyprint, fetcher, options = _tools()
    documents = {}
    try:
        for key, html in html_by_part.items():
            documents[key] = weasyprint.HTML(string=html, url_fetcher=fetcher).render(**options)
            if progress:
                progress(len(documents), len(html_by_part))
    except weasyprint.urls.FatalURLFetchingError as error:
        raise RenderError("The PDF could not be made: it asks for a file that is not RadHaz's own.") from error
    groups = {WHOLE_SET: list(documents.values())}
    if each_part and len(documents) > 1:
        groups |= {key: [document] for key, document in documents.items()}
    return {
        key: group[0]
        .copy([page for document in group for page in document.pages])
        .write_pdf(pdf_variant=options["pdf_variant"])
        for key, group in groups.items()
    }
