"""A placemark's name and attributes as plain text. KML allows HTML in both."""

import html
import re
import unicodedata
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from stations.typed.values import clean_text

_LONGEST_TEXT = 1000
_LONGEST_DESCRIPTION = 50_000
_BLOCK_TAGS = r"br|p|div|li|ul|ol|h\d|hr|table|tbody|tr|td|th|center"
_INLINE_TAGS = "a|b|i|u|s|em|strong|font|span|img|sub|sup|big|small|html|head|meta|body|script|style|iframe|svg"
# Only HTML's own tags, so that a name such as "Gate <north>" keeps its words.
_BLOCK_TAG = re.compile(rf"</?(?:{_BLOCK_TAGS})(?:[\s/][^<>]*)?>", re.IGNORECASE)
_INLINE_TAG = re.compile(rf"</?(?:{_INLINE_TAGS})(?:[\s/][^<>]*)?>", re.IGNORECASE)
_ENTITY = re.compile(r"&#?\w{1,32};")
_ROW_START = re.compile(r"<tr\b[^<>]*>", re.IGNORECASE)
_CELL_START = re.compile(r"<t[dh]\b[^<>]*>", re.IGNORECASE)
_LABELED_LINE = re.compile(r"([^:=]{1,40})[:=](.+)")
_NO_VALUE = ("", "<null>", "null", "none", "n/a")


def plain_text(markup: str) -> str:
    """
    >>> plain_text("<b>Gate</b> <north> &amp;<br/>R&D")
    'Gate <north> & R&D'
    """
    bare = _INLINE_TAG.sub("", _BLOCK_TAG.sub(" ", markup[:_LONGEST_TEXT]))
    text = " ".join(_ENTITY.sub(lambda found: html.unescape(found[0]), bare).split())
    return clean_text("".join(each for each in text if unicodedata.category(each) != "Cc"))


def child_text(element: Element, tag: str) -> str:
    child = element.find(tag)
    return "" if child is None else plain_text("".join(child.itertext()))


def attributes_of(placemark: Element) -> dict[str, str]:
    pairs = [*_described(placemark), *_extended_data(placemark)]
    return {key: value for key, value in pairs if key and value.lower() not in _NO_VALUE}


def _extended_data(placemark: Element) -> Iterator[tuple[str, str]]:
    for element in placemark.iterfind("extendeddata//*"):
        if element.tag == "data":
            key = plain_text(element.get("name", ""))
            # The name shown to people is likelier to give the unit.
            shown = "" if key.startswith("radhaz_") else child_text(element, "displayname")
            yield shown or key, child_text(element, "value") or plain_text(element.text or "")
        elif element.tag not in ("value", "displayname") and not len(element):
            yield plain_text(element.get("name", element.tag)), plain_text(element.text or "")


def _described(placemark: Element) -> Iterator[tuple[str, str]]:
    """ArcGIS writes attributes as a table in the description, and My Maps as lines such as "height: 12 m"."""
    description = placemark.find("description")
    markup = "" if description is None else "\n".join(description.itertext())[:_LONGEST_DESCRIPTION]
    for row in _ROW_START.split(markup)[1:]:
        if len(cells := _CELL_START.split(row)[1:]) == 2:
            yield plain_text(cells[0]).rstrip(":"), plain_text(cells[1].partition("</table")[0])
    for line in _BLOCK_TAG.sub("\n", markup).splitlines():
        if (":" in line or "=" in line) and (found := _LABELED_LINE.fullmatch(plain_text(line))):
            yield found[1].strip(), found[2].strip()
