"""Text made safe for XML, and the templates of the fixed parts."""

import re
from functools import cache
from html import escape

from django.template import Context, Engine

from radhaz_site.assets import TEMPLATES_DIR

# Word measures a page in twentieths of a point. This is US Letter less the PDF's margins.
TEXT_WIDTH_TWIPS = 9792
_ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def legal(text: str) -> str:
    """With a mark for each character that XML cannot hold. Dropping one could join two numbers."""
    return _ILLEGAL.sub(lambda found: " " if found[0].isspace() else "\ufffd", text)


def escaped(text: str) -> str:
    return escape(legal(text))


@cache
def _engine() -> Engine:
    return Engine(dirs=[str(TEMPLATES_DIR / "reports" / "word")])


def from_template(name: str, **values: object) -> str:
    context = Context({"text_width_twips": TEXT_WIDTH_TWIPS, **values}, use_l10n=False)
    return legal(_engine().get_template(f"{name}.xml").render(context))
