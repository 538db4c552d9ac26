"""An antenna's shape and size, from a diameter, a radius or two axes."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from stations.exposure.description import Value
from stations.exposure.inputs import ANTENNA_INPUTS, Shape

from ..labels.meaning import Trait
from ..ledger import Use
from ..table import Record
from .findings import Findings, leave_out
from .reading import Reading

_SHAPE_WORDS = (
    (Shape.NON_APERTURE, re.compile(r"\b(yagi|heli(x|cal)|omni\w*|whip|dipole|non.?aperture)\b", re.IGNORECASE)),
    (Shape.RECTANGULAR, re.compile(r"\b(flat|panel|rectang\w+|square|array|patch|planar|esa)\b", re.IGNORECASE)),
    (Shape.ELLIPTICAL, re.compile(r"\b(ellip\w+|oval)\b", re.IGNORECASE)),
)
_SIZE_IN_NAME = re.compile(r"(?<![\w.-])(\d{1,2}(?:\.\d{1,2})?) ?-?(?:m|meter)\b(?!\s*[x×])", re.IGNORECASE)


def shape_named(text: str) -> Shape | None:
    return next((shape for shape, words in _SHAPE_WORDS if words.search(text)), None)


def has_no_aperture(record: Record) -> bool:
    stated = record.entry("shape") or record.entry("antenna_type")
    return stated is not None and shape_named(stated.text) is Shape.NON_APERTURE


def size_values(
    record: Record, one_each: Mapping[str, Reading], axes: Sequence[Reading], findings: Findings
) -> dict[str, Value]:
    """What is to be added to the values that were read as they stand. None takes a value out."""
    values: dict[str, Value] = {}
    diameter, stated_type = one_each.get("diameter_m"), one_each.get("antenna_type")
    shape = shape_named(str(stated_type.value)) if stated_type else None
    if radius := one_each.get("radius_m"):
        if diameter and not radius.rounds_from(diameter.number / 2):
            message = f"This radius is not half of the diameter of {diameter}. Which is right?"
            findings.ask(
                radius.entry, message, leave_out("The diameter", radius.entry), leave_out("The radius", diameter.entry)
            )
        values["diameter_m"] = diameter.number if diameter else 2 * radius.number
    sides, length = [each for each in axes if each.name == "side_m"], one_each.get("length_m")
    if has_no_aperture(record):
        axes = [each for each in axes if each not in sides]
        values |= _length_values([length] if length else [], sides)
    elif length and length.has(Trait.KEY) and len(sides) == 1 and not (diameter or radius or "major_m" in one_each):
        # Beside width_m, length_m is a panel's other side.
        axes = [*axes, replace(length, meaning=sides[0].meaning)]
        values["length_m"] = None
    elif length and not length.has(Trait.KEY) and (diameter or radius or axes or "major_m" in one_each):
        # A dish's boom holds its feed.
        length.entry.take(Use.REMARK)
        values["length_m"] = None
    lengths = _axes_m(one_each, axes, has_diameter=bool(diameter or radius))
    is_keyed = any(each.has(Trait.KEY) for name, each in one_each.items() if name in ("major_m", "minor_m"))
    if lengths and not is_keyed:
        is_round = (
            lengths[0] == lengths[1] and not any(_is_by(each) for each in axes) and shape is not Shape.RECTANGULAR
        )
        if is_round and "shape" not in one_each:
            values |= {"diameter_m": lengths[0], "major_m": None, "minor_m": None}
        else:
            values |= {"diameter_m": None, "major_m": lengths[1], "minor_m": lengths[0]}
            shape = shape or _shape_of_axes(record, one_each, findings)
    elif not (diameter or radius or lengths or shape) and "diameter_m" not in record.block.names:
        values |= _size_in_name(record, one_each, findings)
    has_axes = values.get("major_m") or "major_m" in one_each
    is_only_a_word = shape is Shape.ELLIPTICAL and not has_axes
    if shape and "shape" not in one_each and not is_only_a_word:
        values["shape"] = shape
    return values


def _length_values(stated: Sequence[Reading], sides: Sequence[Reading]) -> dict[str, Value]:
    """With no aperture, an antenna's length is the longest of its dimensions."""
    if not sides:
        return {}
    longest = max([*stated, *sides], key=lambda each: each.number)
    for each in (*stated, *sides):
        each.entry.take(Use.REMARK)
    longest.entry.take(Use.USED, ANTENNA_INPUTS["length_m"].label)
    return {"length_m": longest.number}


def _is_by(axis: Reading) -> bool:
    return axis.name == "side_m" or bool(re.search(r"[x×X]|by", axis.entry.text))


def _axes_m(one_each: Mapping[str, Reading], axes: Sequence[Reading], *, has_diameter: bool) -> list[float]:
    """The shorter, then the longer. Schedule B gives zeros for a round dish."""
    named = [one_each[name] for name in ("minor_m", "major_m") if name in one_each]
    sides = [each for each in axes if each.name == "side_m"]
    pair = (
        named or [each for each in axes if each.name == "axes_m" and each.number][:2] or ([] if has_diameter else sides)
    )
    for side in sides if len(pair) != 2 or pair != sides else ():
        side.entry.take(Use.UNUSED)
    if len(pair) == 1 and pair[0].name == "axes_m" and not has_diameter:
        pair *= 2
    return sorted(each.number for each in pair) if len(pair) == 2 else []


def _shape_of_axes(record: Record, one_each: Mapping[str, Reading], findings: Findings) -> Shape | None:
    if "shape" in one_each:
        return None
    words = " ".join(f"{each.field.label} {each.text}" for each in record.entries if each.name != "station")
    if (shape := shape_named(words)) in (Shape.RECTANGULAR, Shape.ELLIPTICAL):
        return shape
    findings.note("Two axes were read as an ellipse, which has the smaller area, and not as a panel", record)
    return Shape.ELLIPTICAL


def _size_in_name(record: Record, one_each: Mapping[str, Reading], findings: Findings) -> dict[str, Value]:
    """As in "Prodelin 2.4 m", where the table has no size but is otherwise whole."""
    texts = [str(one_each[name].value) for name in ("antenna", "model", "antenna_type", "make") if name in one_each]
    sizes = {float(each) for text in texts for each in _SIZE_IN_NAME.findall(text)}
    if len(sizes) != 1 or "gain_dbi" not in record.names:
        return {}
    findings.note("With no size given, the diameter was taken from the antenna's name", record)
    return {"diameter_m": sizes.pop()}
