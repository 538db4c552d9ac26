"""What a feature's name, attributes and folders say that it is."""

import re

from radhaz_site.core.words import words_of

from ..reading.records import Placemark
from .choices import Role

_OUTLINE_WORDS = {
    Role.FENCE: "fence fenced fencing fenceline compound enclosure barrier barricade railing",
    Role.BUILDING: (
        "building bldg bld roof rooftop footprint house office warehouse shelter shed garage barn school apartment "
        "hotel hospital church store tower hall penthouse residence hangar structure"
    ),
    # A line on a map keeps no one out.
    Role.UNANSWERED: "parcel property lot lease easement boundary parking",
    Role.LEFT_OUT: "keepout beam contour",
}
_PLACE_WORDS = {
    Role.ANTENNA: "antenna dish vsat",
    Role.LEFT_OUT: "reference origin benchmark worst",
}
_KIND_KEYS = ("type", "kind", "class", "category", "layer", "feature", "featuretype", "feature_type", "barrier")
# "Shed inside the fence" is a shed.
_AFTER_THE_SUBJECT = re.compile(r"\s(?:in|inside|outside|on|at|by|near|around|of|for|with|behind|beside)\s.*|[:,(].*")


def _role_in(text: str, vocabulary: dict[Role, str]) -> Role | None:
    """The last word that is known decides, as in "Roof fence" and "Compound shelter"."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z\d])", " ", text).lower()
    subject = _AFTER_THE_SUBJECT.sub("", re.sub("keep[ -]out", "keepout", spaced))
    for word in reversed(words_of(subject)):
        for role, words in vocabulary.items():
            if {word, word.removesuffix("s")} & set(words.split()):
                return role
    return None


def outline_role_in_words(placemark: Placemark) -> Role | None:
    attributes = {key.lower(): value for key, value in placemark.attributes.items()}
    # OpenStreetMap tags a building with the key alone.
    tagged = ["building"] if attributes.get("building", "no").lower() != "no" else []
    texts = [placemark.name, *(attributes.get(key, "") for key in _KIND_KEYS), *tagged]
    for text in texts:
        if (role := _role_in(text, _OUTLINE_WORDS)) is not None:
            return role
    return None


def outline_role_of_folder(placemark: Placemark) -> Role | None:
    """A folder that names two kinds, such as "Buildings and fences", says nothing."""
    words = words_of(placemark.folders[-1]) if placemark.folders else []
    roles = {_role_in(word, _OUTLINE_WORDS) for word in words} - {None}
    return roles.pop() if len(roles) == 1 else None


def place_role_in_words(name: str) -> Role | None:
    return _role_in(name, _PLACE_WORDS)
