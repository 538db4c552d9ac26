"""XML as mapping programs really write it: undeclared prefixes, bare ampersands and mislabeled encodings."""

import codecs
import re
from html.entities import html5
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from .records import KmlError

_MAX_DEPTH = 100
_MAX_ELEMENTS = 600_000
_MAX_AMPERSANDS = 1_000_000
_TOO_MUCH = "The file holds too much to read. Save only the site's folder, and import that."
_NOT_KML = "This is not a KML or KMZ file. Export the shapes as one of those."
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (b"<\0", "utf-16-le"),
    (b"\0<", "utf-16-be"),
)
_DECLARED_ENCODING = re.compile(rb"""<\?xml[^>]{0,100}encoding\s*=\s*["']([\w.-]{1,30})""")
_DECLARATION = re.compile(r"<\?xml\s[^>]{0,200}>")
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_CDATA_OR_AMPERSAND = re.compile(r"<!\[CDATA\[.*?(?:\]\]>|\Z)|&(?!#\d+;|#x[\da-fA-F]+;)(\w{1,32};)?", re.DOTALL)


def decoded(content: bytes) -> tuple[str, str]:
    """The text, and a note if its encoding had to be inferred."""
    if marked := next((name for mark, name in _BYTE_ORDER_MARKS if content.startswith(mark)), ""):
        return content.decode(marked, "replace"), ""
    content = content.removeprefix(codecs.BOM_UTF8)
    declared = found[1].decode() if (found := _DECLARED_ENCODING.search(content[:500])) else "utf-8"
    # Windows programs write their own quotation marks and dashes under this name.
    declared = "cp1252" if declared.lower() in ("iso-8859-1", "latin1", "latin-1") else declared
    # UTF-8 goes first, as other text is almost never valid UTF-8, while declarations are often wrong.
    for encoding in ("utf-8", declared):
        try:
            if "<" in (text := content.decode(encoding))[:500]:
                return text, ""
        except (LookupError, ValueError):
            continue
    return content.decode(
        "cp1252", "replace"
    ), "The file is not UTF-8, and was read as Windows Western. Check the names."


def _escaped_ampersand(found: re.Match[str]) -> str:
    if found[0].startswith("<"):
        return found[0]
    if found[1] in html5:
        return "".join(f"&#{ord(each)};" for each in html5[found[1]])
    return f"&amp;{found[1] or ''}"


def _local_name(name: str) -> str:
    return name.rpartition(":")[2].lower()


class _BoundedBuilder:
    def __init__(self) -> None:
        self.tree = TreeBuilder()
        self.depth = self._count = 0

    def start(self, name: str, attributes: dict[str, str]) -> None:
        self.depth, self._count = self.depth + 1, self._count + 1
        if self.depth > _MAX_DEPTH:
            raise KmlError(f"The file is nested more than {_MAX_DEPTH} levels deep. Save only the site's folder.")
        if self._count > _MAX_ELEMENTS:
            raise KmlError(_TOO_MUCH)
        self.tree.start(_local_name(name), attributes)

    def end(self, name: str) -> None:
        self.depth -= 1
        self.tree.end(_local_name(name))


def _refuse_definitions(_name: str, _system_id: str | None, _public_id: str | None, has_definitions: int) -> None:
    if has_definitions:
        raise KmlError("The file has a DOCTYPE with definitions, which KML does not use and which is not safe to read.")


def parsed(text: str) -> Element:
    """Tags are in lowercase, with no prefix. Expat is used directly, as ElementTree refuses an undeclared prefix."""
    text = _DECLARATION.sub("", _FORBIDDEN.sub("", text), count=1).lstrip("\ufeff")
    if not text.strip():
        raise KmlError("The file is empty.")
    if not text.lstrip().startswith("<") or re.match(r"\s*<(!doctype\s+)?html", text, re.IGNORECASE):
        raise KmlError(_NOT_KML)
    if text.count("&") > _MAX_AMPERSANDS:
        raise KmlError(_TOO_MUCH)
    builder, parser = _BoundedBuilder(), expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = builder.start, builder.end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = builder.tree.data, _refuse_definitions
    try:
        parser.Parse(_CDATA_OR_AMPERSAND.sub(_escaped_ampersand, text), True)
    except expat.ExpatError as error:
        is_cut_off = builder.depth and not text.rstrip().lower().endswith("kml>")
        cause = "it ends too soon" if is_cut_off else expat.ErrorString(error.code)
        raise KmlError(f"The file is damaged at line {error.lineno:,}: {cause}. Save or download it again.") from None
    root = builder.tree.close()
    if root.tag not in ("kml", "document", "folder", "placemark"):
        raise KmlError(_NOT_KML)
    return root
