"""Puts printed parts together as one PDF/A-2a file."""

import copy
import re
import zlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from importlib.resources import files
from typing import Any

import pydyf
import weasyprint
from weasyprint.anchors import make_page_bookmark_tree
from weasyprint.matrix import Matrix
from weasyprint.pdf.anchors import add_outlines
from weasyprint.pdf.fonts import build_fonts_dictionary

from reports.exhibit.logo import LogoError, print_ready

from .errors import DAMAGED_LOGO, RenderError
from .file_format import serialized
from .fonts import mend_glyph_meanings
from .painting import PT_PER_PX, PrintedPage, Resources
from .structure import Tag
from .structure_tree import add_structure_tree


@dataclass
class PrintedPart:
    tags: Tag
    pages: list[PrintedPage] = field(default_factory=list)
    metadata: Any = None


def assembled(parts: Sequence[PrintedPart], fonts: Sequence[Any], resources: Resources) -> bytes:
    """The file has the title and author of its first part."""
    pdf, pages = pydyf.PDF(), [page for part in parts for page in part.pages]
    shared = {
        "Font": _add(pdf, _font_dictionary(pdf, fonts)),
        "ExtGState": _add(pdf, pydyf.Dictionary(resources.graphics_states)),
    }
    image_names = sorted({name for page in pages for name in page.image_names})
    images = {name: _add(pdf, _image(resources.images[name])) for name in image_names}
    for index, page in enumerate(pages):
        _add_page(pdf, page, index, _add_resources(pdf, page, shared, images))
    add_outlines(pdf, _bookmark_tree(pages))
    add_structure_tree(pdf, [(part.tags, [page.marks for page in part.pages]) for part in parts])
    _add_metadata(pdf, parts[0].metadata)
    return serialized(pdf)


def _add(pdf: Any, item: Any) -> bytes:
    pdf.add_object(item)
    return bytes(item.reference)


def _font_dictionary(pdf: Any, fonts: Sequence[Any]) -> Any:
    for font in fonts:
        mend_glyph_meanings(font)
    # Subsetting changes a font, which the next file needs whole.
    copies = {font.hash: copy.copy(font) for font in fonts}
    return build_fonts_dictionary(pdf, copies, True, True, {"hinting": False, "pdf_version": "1.7"})


def _image(png: bytes) -> Any:
    try:
        image = print_ready(png)
    except LogoError as error:
        raise RenderError(DAMAGED_LOGO) from error
    entries = {
        "Type": "/XObject",
        "Subtype": "/Image",
        "Width": image.width,
        "Height": image.height,
        "ColorSpace": "/DeviceRGB",
        "BitsPerComponent": 8,
        "Filter": "/FlateDecode",
    }
    return pydyf.Stream([zlib.compress(image.tobytes())], entries)


def _add_resources(pdf: Any, page: PrintedPage, shared: dict[str, bytes], images: dict[str, bytes]) -> bytes:
    drawn = pydyf.Dictionary({name: images[name] for name in sorted(page.image_names)})
    # A group may draw those that were begun after it.
    for name, (bounds, drawing) in reversed(page.groups.items()):
        inner = {each: drawn[each] for each in re.findall(r"/(\w+) Do", zlib.decompress(drawing).decode())}
        entries = {
            "Type": "/XObject",
            "Subtype": "/Form",
            "BBox": pydyf.Array(bounds),
            "Group": pydyf.Dictionary({"S": "/Transparency", "I": "true", "CS": "/DeviceRGB"}),
            "Resources": pydyf.Dictionary(shared | {"XObject": pydyf.Dictionary(inner)}),
            "Filter": "/FlateDecode",
        }
        drawn[name] = _add(pdf, pydyf.Stream([drawing], entries))
    return _add(pdf, pydyf.Dictionary(shared | {"XObject": drawn}))


def _add_page(pdf: Any, page: PrintedPage, index: int, resources: bytes) -> None:
    layers = [_add(pdf, pydyf.Stream([layer], {"Filter": "/FlateDecode"})) for layer in page.layers]
    entries = {
        "Type": "/Page",
        "Parent": pdf.pages.reference,
        "MediaBox": pydyf.Array([0, 0, page.width_px * PT_PER_PX, page.height_px * PT_PER_PX]),
        "Contents": layers[0] if len(layers) == 1 else pydyf.Array(layers),
        "Resources": resources,
        "StructParents": index,
        "Tabs": "/S",
    }
    pdf.add_page(pydyf.Dictionary(entries))


def _bookmark_tree(pages: Sequence[PrintedPage]) -> list[Any]:
    root: list[Any] = []
    skipped_levels: list[int] = []
    last_by_depth, level = [root], 0
    for index, page in enumerate(pages):
        matrix = Matrix(a=PT_PER_PX, d=-PT_PER_PX, f=page.height_px * PT_PER_PX)
        level = make_page_bookmark_tree(page, skipped_levels, last_by_depth, level, index, matrix)
    return root


def _add_metadata(pdf: Any, metadata: Any) -> None:
    information = {
        "Title": metadata.title,
        "Author": ", ".join(metadata.authors),
        "Creator": metadata.generator,
        "Producer": f"WeasyPrint {weasyprint.VERSION}",
    }
    pdf.info.update({key: pydyf.String(value) for key, value in information.items() if value})
    metadata.include_in_pdf(pdf, "a", 2, "A", compress=False)
    profile = (files("weasyprint.pdf") / "sRGB2014.icc").read_bytes()
    intent = {
        "Type": "/OutputIntent",
        "S": "/GTS_PDFA1",
        "OutputConditionIdentifier": pydyf.String("sRGB IEC61966-2.1"),
        "DestOutputProfile": _add(pdf, pydyf.Stream([profile], {"N": 3}, compress=True)),
    }
    pdf.catalog["OutputIntents"] = pydyf.Array([pydyf.Dictionary(intent)])
    pdf.catalog["Lang"] = pydyf.String(metadata.lang or "en")
    pdf.catalog["ViewerPreferences"] = pydyf.Dictionary({"DisplayDocTitle": "true"})
