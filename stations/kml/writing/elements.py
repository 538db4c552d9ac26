"""KML's elements, with their children in the order that the OGC schema requires."""

import html
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ..frame import Array
from ..terms import AltitudeMode, Mark

_NAMESPACE = "http://www.opengis.net/kml/2.2"
_MARKUP = re.compile(r"<[a-zA-Z/!?]|&#?\w+;|\$\[")


@dataclass(frozen=True)
class Style:
    name: str
    # As on the web: rrggbb.
    color: str
    fill_opacity: float = 0.0
    line_width: float = 2.0


def _with_children(tag: str, **texts: str) -> Element:
    element = Element(tag)
    for name, text in texts.items():
        if text:
            SubElement(element, name).text = text
    return element


def _as_html(text: str) -> str:
    """Google Earth fills in $[…] as well as rendering tags."""
    return html.escape(text, quote=False).replace("$", "&#36;")


def _feature(tag: str, name: str, sentences: Sequence[str]) -> Element:
    """A name is escaped only if it would be taken for HTML, since other programs show it as it is."""
    paragraphs = "".join(f"<p>{_as_html(each)}</p>" for each in sentences)
    description = f"<h3>{_as_html(name)}</h3>{paragraphs}" if sentences else ""
    element = _with_children(tag, name=_as_html(name) if _MARKUP.search(name) else name)
    if description:
        SubElement(element, "Snippet", maxLines="0")
        SubElement(element, "description").text = description
    return element


def _style(style: Style) -> Element:
    """With no icon named, a viewer shows its own, and so contacts no one."""
    blue_green_red = bytes.fromhex(style.color)[::-1].hex()
    solid, translucent = f"ff{blue_green_red}", f"{round(255 * style.fill_opacity):02x}{blue_green_red}"
    fill, outline = ("1" if each else "0" for each in (style.fill_opacity, style.line_width))
    element = Element("Style", id=style.name)
    element.append(_with_children("IconStyle", color=solid, scale="0.8"))
    element.append(_with_children("LineStyle", color=solid, width=f"{style.line_width:g}"))
    element.append(_with_children("PolyStyle", color=translucent, fill=fill, outline=outline))
    element.append(_with_children("BalloonStyle", text="$[description]"))
    return element


def _coordinates(positions: Array) -> str:
    """Ten decimals keep a corner to its millimeter."""
    return " ".join(f"{longitude:.10f},{latitude:.10f},{up_m:.3f}" for longitude, latitude, up_m in positions.tolist())


def point(position: Array, mode: AltitudeMode) -> Element:
    extrude = "" if mode is AltitudeMode.CLAMPED else "1"
    return _with_children("Point", extrude=extrude, altitudeMode=mode, coordinates=_coordinates(position))


def line(positions: Array, mode: AltitudeMode) -> Element:
    return _with_children("LineString", altitudeMode=mode, coordinates=_coordinates(positions))


def polygon(rings: Sequence[Array], mode: AltitudeMode, *, is_extruded: bool = False) -> Element:
    """The outer ring comes first. No ring repeats its first position."""
    tessellate = "1" if mode is AltitudeMode.CLAMPED else ""
    element = _with_children("Polygon", extrude="1" if is_extruded else "", tessellate=tessellate, altitudeMode=mode)
    for index, ring in enumerate(rings):
        boundary = SubElement(element, "innerBoundaryIs" if index else "outerBoundaryIs")
        boundary.append(_with_children("LinearRing", coordinates=_coordinates(ring[[*range(len(ring)), 0]])))
    return element


def collection(geometries: Iterable[Element]) -> Element:
    element = Element("MultiGeometry")
    element.extend(list(geometries))
    return element


def placemark(name: str, sentences: Sequence[str], style: Style, marks: Mapping[Mark, str], shape: Element) -> Element:
    element = _feature("Placemark", name, sentences)
    SubElement(element, "styleUrl").text = f"#{style.name}"
    data = SubElement(element, "ExtendedData")
    for mark, value in marks.items():
        if value:
            SubElement(SubElement(data, "Data", name=mark), "value").text = _as_html(value)
    element.append(shape)
    return element


def folders(contents: Mapping[str, Iterable[Element]]) -> list[Element]:
    """One for each name that has anything in it."""
    filled = []
    for name, features in contents.items():
        if children := list(features):
            filled.append(_feature("Folder", name, ()))
            filled[-1].extend(children)
    return filled


def document(name: str, sentences: Sequence[str], styles: Iterable[Style], features: Sequence[Element]) -> bytes:
    root, body = Element("kml", xmlns=_NAMESPACE), _feature("Document", name, sentences)
    body.extend([*map(_style, styles), *features])
    root.append(body)
    indent(root, " ")
    return bytes(tostring(root, encoding="UTF-8", xml_declaration=True))
