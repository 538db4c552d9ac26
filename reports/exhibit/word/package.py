"""The parts of a Word file, and its properties."""

import io
from collections import Counter
from datetime import UTC, datetime

from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.package import OpcPackage
from docx.opc.packuri import PackURI
from docx.opc.part import Part

from stations.exposure.display import shortened

from .markup import legal

_MAX_PROPERTY_LENGTH = 255
# Each kind of part: its name, with a place for a number if there can be several, its type and its relationship.
_KINDS = {
    "styles": ("styles.xml", CONTENT_TYPE.WML_STYLES, RELATIONSHIP_TYPE.STYLES),
    "numbering": ("numbering.xml", CONTENT_TYPE.WML_NUMBERING, RELATIONSHIP_TYPE.NUMBERING),
    "settings": ("settings.xml", CONTENT_TYPE.WML_SETTINGS, RELATIONSHIP_TYPE.SETTINGS),
    "fonts": ("fontTable.xml", CONTENT_TYPE.WML_FONT_TABLE, RELATIONSHIP_TYPE.FONT_TABLE),
    "header": ("header{}.xml", CONTENT_TYPE.WML_HEADER, RELATIONSHIP_TYPE.HEADER),
    "footer": ("footer{}.xml", CONTENT_TYPE.WML_FOOTER, RELATIONSHIP_TYPE.FOOTER),
    "image": ("media/image{}.png", CONTENT_TYPE.PNG, RELATIONSHIP_TYPE.IMAGE),
}


class _MainPart(Part):
    """It is written last, as it names the others."""

    content = b""

    @property
    def blob(self) -> bytes:
        return self.content


class WordPackage:
    def __init__(self, title: str, author: str) -> None:
        self._package = OpcPackage()
        self._main = _MainPart(PackURI("/word/document.xml"), CONTENT_TYPE.WML_DOCUMENT_MAIN)
        self._package.relate_to(self._main, RELATIONSHIP_TYPE.OFFICE_DOCUMENT)
        self.counts: Counter[str] = Counter()
        properties = self._package.core_properties
        properties.title = shortened(legal(title), _MAX_PROPERTY_LENGTH)
        properties.author = shortened(legal(author), _MAX_PROPERTY_LENGTH)
        properties.last_modified_by = "RadHaz"
        properties.language = "en-US"
        properties.created = properties.modified = datetime.now(UTC)

    def add(self, kind: str, content: bytes) -> str:
        """Returns the id by which the body refers to the part."""
        name, content_type, relationship = _KINDS[kind]
        self.counts[kind] += 1
        part = Part(PackURI(f"/word/{name.format(self.counts[kind])}"), content_type, content)
        return self._main.relate_to(part, relationship)

    def saved(self, document: bytes) -> bytes:
        self._main.content, file = document, io.BytesIO()
        self._package.save(file)
        return file.getvalue()
