"""Finding every placemark of a file, and listing whatever else it shows."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from xml.etree.ElementTree import Element

from ..terms import AltitudeMode, Mark, OwnKind
from .archive import is_inner_archive
from .positions import read_positions
from .records import Contents, Form, Geometry, KmlError, Placemark, Skipped
from .texts import attributes_of, child_text, plain_text
from .xml_tree import decoded, parsed

MAX_GEOMETRIES = 20_000
_LINK = "A link to another file, which is never followed. Every KML file within a KMZ is read; import others apart."
_NOT_READ = {
    "networklink": _LINK,
    "networklinkcontrol": _LINK,
    "groundoverlay": "An image overlay. To draw over the image, upload it on the Site tab.",
    "screenoverlay": "An image on the screen, which has no place on the ground.",
    "photooverlay": "A photograph.",
    "tour": "A tour.",
    "track": "A track, which records a movement. Save it as a path or a polygon to import it.",
    "model": "A 3D model. Draw its footprint as a polygon to import it.",
}
_NOT_READ["multitrack"] = _NOT_READ["track"]
_CALCULATED = "RadHaz calculated this for an export. It is not a thing on the site."
_FORMS = {"point": Form.POINT, "linestring": Form.LINE, "linearring": Form.POLYGON, "polygon": Form.POLYGON}
_COLLECTIONS = ("multigeometry", "geometrycollection", "multipolygon", "multilinestring", "multipoint")
_MODES = {
    "absolute": AltitudeMode.ABSOLUTE,
    "relativetoground": AltitudeMode.RELATIVE,
    "relativetoseafloor": AltitudeMode.RELATIVE,
}


@dataclass(frozen=True)
class _Within:
    folders: tuple[str, ...] = ()
    is_hidden: bool = False


def read_documents(documents: Mapping[str, bytes]) -> Contents:
    """Raises KmlError if any document is unreadable, as a site with a part missing would look whole."""
    contents = Contents()
    for name, content in documents.items():
        if is_inner_archive(name):
            contents.skipped.append(Skipped(plain_text(name), "An archive within the file. Unzip it to import it."))
            continue
        text, note = decoded(content)
        try:
            _gather(parsed(text), _Within(), contents)
        except KmlError as error:
            raise KmlError(f"{plain_text(name)}: {error}" if len(documents) > 1 else str(error)) from None
        if note and note not in contents.notes:
            contents.notes.append(note)
        if sum(len(each.geometries) for each in contents.placemarks) > MAX_GEOMETRIES:
            raise KmlError(f"The file holds more than {MAX_GEOMETRIES:,} shapes. Save only those near the site.")
    return contents


def _is_set(element: Element, tag: str, *values: str) -> bool:
    return (element.findtext(tag) or "").strip().lower() in values


def _gather(element: Element, within: _Within, contents: Contents) -> None:
    if _is_set(element, "visibility", "0", "false"):
        within = replace(within, is_hidden=True)
    if element.tag in _NOT_READ:
        contents.skipped.append(Skipped(child_text(element, "name"), _NOT_READ[element.tag]))
    # KML 2.0 let a schema give placemarks a tag of its own.
    elif element.tag == "placemark" or any(each.tag in _FORMS or each.tag in _COLLECTIONS for each in element):
        _add_placemark(element, within, contents)
        for child in element.findall("placemark") + element.findall("folder"):
            _gather(child, within, contents)
    else:
        if element.tag in ("folder", "document") and (name := child_text(element, "name")):
            within = replace(within, folders=(*within.folders, name))
        for child in element:
            _gather(child, within, contents)


def _add_placemark(element: Element, within: _Within, contents: Contents) -> None:
    attributes = attributes_of(element)
    named = (value for key, value in attributes.items() if key.lower() in ("name", "label", "title", "bldg_name"))
    name = child_text(element, "name") or next(named, "")
    if attributes.get(Mark.KIND) == OwnKind.CALCULATED:
        contents.skipped.append(Skipped(name, _CALCULATED))
        return
    geometries, reasons = [], []
    for shape, parent in _shapes_in(element):
        try:
            geometries.extend(_geometries_of(shape, parent))
        except KmlError as error:
            reasons.append(str(error))
    if geometries:
        contents.placemarks.append(Placemark(name, within.folders, within.is_hidden, attributes, tuple(geometries)))
    elif not reasons:
        reasons.append("It has no coordinates.")
    label = f"A part of {name or 'a placemark'}" if geometries else name
    contents.skipped.extend(Skipped(label, reason) for reason in dict.fromkeys(reasons))


def _shapes_in(parent: Element) -> Iterator[tuple[Element, Element]]:
    for child in parent:
        if child.tag in _COLLECTIONS:
            yield from _shapes_in(child)
        elif child.tag in _FORMS or child.tag in _NOT_READ:
            yield child, parent


def _geometries_of(shape: Element, parent: Element) -> list[Geometry]:
    if shape.tag in _NOT_READ:
        raise KmlError(_NOT_READ[shape.tag])
    inner = shape.findall("innerboundaryis//coordinates")
    holes = tuple(read_positions(each.text) for each in inner if each.text and each.text.strip())
    outer = [read_positions("".join(each.itertext())) for each in _outer_coordinates(shape)]
    if not outer:
        raise KmlError("It has no coordinates.")
    # Some programs put these on the ring or on the collection, and not on the shape.
    mode_name = shape.findtext(".//altitudemode") or parent.findtext("altitudemode") or ""
    mode = _MODES.get(mode_name.strip().lower(), AltitudeMode.CLAMPED)
    is_extruded = _is_set(shape, ".//extrude", "1", "true") or _is_set(parent, "extrude", "1", "true")
    if shape.tag == "point":
        outer = [position[None] for positions in outer for position in positions]
    return [Geometry(_FORMS[shape.tag], positions, holes, mode, is_extruded) for positions in outer]


def _outer_coordinates(shape: Element) -> Iterator[Element]:
    for child in shape:
        if child.tag != "innerboundaryis":
            yield from child.iter("coordinates")
