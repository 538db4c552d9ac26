"""Reads a Word file's XML, for tests."""

import io
import zipfile

from lxml import etree

NAMESPACES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
    "r": "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
    "wp": "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing",
    "v": "urn:schemas-microsoft-com:vml",
}
# How each part of an equation reads on one line.
_LINEAR = {"num": "[{}", "den": " / {}]", "rad": "√({})", "d": "({})", "sub": "_{{{}}}", "sup": "^{{{}}}"}


def find(element, path):
    return element.xpath(path, namespaces=NAMESPACES)


def fragment(xml):
    declarations = " ".join(f'xmlns:{prefix}="{uri}"' for prefix, uri in NAMESPACES.items())
    return etree.fromstring(f"<fragment {declarations}>{xml}</fragment>")


def linear(element):
    """Its text, with equations in the notation of formulas."""
    name = etree.QName(element).localname
    if name == "t":
        return element.text or ""
    if name in ("tab", "br"):
        return {"tab": "\t", "br": "\n"}[name]
    return _LINEAR.get(name, "{}").format("".join(map(linear, element)))


class WordFile:
    def __init__(self, content):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            self.files = {name: archive.read(name) for name in archive.namelist()}
        self.parts = {name: etree.fromstring(data) for name, data in self.files.items() if not name.endswith(".png")}
        self.body = self.parts["word/document.xml"][0]

    def paragraphs(self, style=""):
        condition = f"[w:pPr/w:pStyle/@w:val='{style}']" if style else ""
        return [linear(each) for each in find(self.body, f".//w:p{condition}")]

    @property
    def text(self):
        return " ".join(" ".join(self.paragraphs()).split())

    def margins(self, kind):
        """Each section's "header" or "footer"."""
        targets = {each.get("Id"): each.get("Target") for each in self.parts["word/_rels/document.xml.rels"]}
        return [self.parts[f"word/{targets[each]}"] for each in find(self.body, f".//w:{kind}Reference/@r:id")]
