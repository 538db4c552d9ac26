"""The template engine for exhibits, which works without Django's settings so that the command can use it."""

import re
from functools import cache
from typing import Any

from django.conf import settings
from django.template import Context, Engine
from django.utils.safestring import SafeString, mark_safe

from radhaz_site.assets import STATIC_DIR, TEMPLATES_DIR

_BLOCK_TAG = r"</?(?:br|dd|div|dl|dt|figcaption|figure|h[1-3]|li|p|section|table|tbody|td|th|thead|tr)\b[^>]*>"
_SPACE_AROUND_BLOCK_TAG = re.compile(rf"\s*({_BLOCK_TAG})\s*", re.ASCII)


@cache
def _engine() -> Engine:
    return Engine(dirs=[str(TEMPLATES_DIR)])


def template_path(name: str) -> str:
    return f"reports/exhibit/{name}.html"


def render_template(name: str, context: dict[str, Any]) -> str:
    if not settings.configured:
        settings.configure(USE_I18N=False)
    html = _engine().get_template(template_path(name)).render(Context(context, use_l10n=False))
    # WeasyPrint counts a trailing space toward a line's width, so a template's indentation would move line breaks.
    return _SPACE_AROUND_BLOCK_TAG.sub(r"\1", html)


def own_styles(name: str) -> SafeString:
    """A style element for one kind of document, since the renderer loads no files."""
    css = (STATIC_DIR / "reports" / f"{name}.css").read_text(encoding="utf-8")
    return mark_safe(f"<style>{css}</style>")
