"""WeasyPrint's layout of one document, with RadHaz's stylesheet and fonts."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

import weasyprint
from weasyprint.urls import FatalURLFetchingError, URLFetcher, URLFetcherResponse

from .assets import STYLESHEET, asset
from .errors import DAMAGED_LOGO, RenderError, UnsoundError
from .fonts import PackagedFonts


class _AssetFetcher(URLFetcher):  # type: ignore[misc]
    def fetch(self, url: str, headers: object = None) -> Any:
        body, content_type = asset(url)
        return URLFetcherResponse(url, body, {"Content-Type": content_type})


@cache
def _options() -> dict[str, Any]:
    """The fonts and the parsed styles are slow to load, so they are loaded once."""
    fonts = PackagedFonts()
    styles = weasyprint.CSS(
        string=STYLESHEET.read_text(encoding="utf-8"), font_config=fonts, url_fetcher=_AssetFetcher(fail_on_errors=True)
    )
    return {"font_config": fonts, "stylesheets": [styles], "presentational_hints": True}


def laid_out(html: str) -> Any:
    try:
        return weasyprint.HTML(string=html, url_fetcher=_AssetFetcher(fail_on_errors=True)).render(**_options())
    except FatalURLFetchingError as error:
        raise RenderError("The PDF could not be made: it asks for a file that is not RadHaz's own.") from error


class _Errors(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.ERROR)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.messages.append(record.getMessage())


@contextmanager
def strictly() -> Iterator[None]:
    """Raise the errors that WeasyPrint only logs, as when it leaves out a figure. After one, load the fonts anew."""
    errors = _Errors()
    weasyprint.LOGGER.addHandler(errors)
    try:
        yield
        if any(message.startswith("Failed to load image") for message in errors.messages):
            raise RenderError(DAMAGED_LOGO)
        if errors.messages:
            raise UnsoundError.because(f"a part of it could not be drawn ({errors.messages[0][:80]})")
    except UnsoundError:
        _options.cache_clear()
        raise
    finally:
        weasyprint.LOGGER.removeHandler(errors)
