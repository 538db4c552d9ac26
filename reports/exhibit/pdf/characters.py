"""Finds the characters of a document that would print as boxes, and says where they were typed."""

import json
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from html.parser import HTMLParser

from stations.exposure.display import listed
from stations.presentation.drawings.typeface import as_printed, unprintable

from .errors import UnprintableError

# The stylesheet prints these in the margins.
_PRINTED_ATTRIBUTES = ("data-head", "data-foot", "data-state", "data-marking")
_FIELDS_OPENING = "<!--fields "
_MAX_NAMED = 5
_CONTEXT_CHARACTERS = 24
# A field's name, and what was typed in it.
Field = tuple[str, str]


@dataclass(frozen=True)
class Misprint:
    """`field` is empty where the text comes from no field that the caller named."""

    field: str
    message: str


class _PrintedText(HTMLParser):
    def __init__(self, html: str) -> None:
        super().__init__()
        self.texts: list[str] = []
        self._is_in_head = False
        self.feed(html)
        self.close()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._is_in_head |= tag == "head"
        self.texts += [value for name, value in attrs if value and name in _PRINTED_ATTRIBUTES]

    def handle_endtag(self, tag: str) -> None:
        self._is_in_head &= tag != "head"

    def handle_data(self, data: str) -> None:
        if not self._is_in_head:
            self.texts.append(data)


def _named(character: str) -> str:
    code, category = f"U+{ord(character):04X}", unicodedata.category(character)
    if category == "Co":
        return f"the private-use character {code} (often a bullet or symbol pasted from Word)"
    if category.startswith("C"):
        return f"the {'control ' if category == 'Cc' else ''}character {code}"
    carrier = "◌" if category.startswith("M") else ""
    return f"“{carrier}{character}” ({code}, {unicodedata.name(character, 'unnamed').lower()})"


def _message(opening: str, text: str, strange: set[str]) -> str:
    characters = [each for each in dict.fromkeys(text) if each in strange]
    names = [_named(each) for each in characters]
    if len(names) > _MAX_NAMED:
        names[_MAX_NAMED - 1 :] = [f"{len(names) - _MAX_NAMED + 1} other characters"]
    first = text.index(characters[0])
    around = " ".join(text[max(0, first - _CONTEXT_CHARACTERS) : first + _CONTEXT_CHARACTERS].split())
    quotation = "".join(each if each.isprintable() else "□" for each in around)
    them = "it" if len(names) == 1 else "them"
    return f"{opening} “{quotation}”: a PDF cannot print {listed(names)}. Replace or remove {them}."


def misprints(html: str, fields: Sequence[Field]) -> Iterator[Misprint]:
    """One for each field that prints with such a character, and one for each such text that is of no field."""
    if not (strange := unprintable(html)):
        return
    printed = [text for text in dict.fromkeys(_PrintedText(html).texts) if not strange.isdisjoint(text)]
    explained: set[str] = set()
    for name, typed in fields:
        lines = [line for line in typed.splitlines() if not strange.isdisjoint(line)]
        # A long name may be cut short, so a line has printed if it is there up to the character.
        starts = [re.split(f"(?<=[{re.escape(''.join(strange))}])", line)[0].lstrip().casefold() for line in lines]
        if any(start in text.casefold() for start in starts for text in printed):
            explained |= strange.intersection(typed)
            yield Misprint(name, _message(f"{name}, in", typed, strange))
    for text in printed:
        if unexplained := strange.intersection(text) - explained:
            explained |= unexplained
            yield Misprint("", _message("In", text, unexplained))


def with_field_names(html: str, fields: Callable[[], Iterable[Field]]) -> str:
    """The document, with a closing comment by which the renderer can name the fields that it cannot print."""
    if not unprintable(html):
        return html
    suspects = json.dumps([field for field in fields() if unprintable(field[1])])
    # JSON's escapes keep typed text from closing the comment or opening another.
    escaped = re.sub("[<>-]", lambda found: f"\\u{ord(found[0]):04x}", suspects)
    return f"{html}{_FIELDS_OPENING}{escaped}-->"


def printable(html: str) -> str:
    """The document as it is laid out. Raises UnprintableError."""
    html, _, suspects = html.partition(_FIELDS_OPENING)
    fields = json.loads(suspects.removesuffix("-->") or "[]")
    if messages := list(dict.fromkeys(each.message for each in misprints(html, fields))):
        raise UnprintableError(" ".join(["The PDF was not made.", *messages[:_MAX_NAMED]]))
    return as_printed(html)
