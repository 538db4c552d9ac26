"""Words that mark a size or a gain as another than the one that the method takes, so that it would understate."""

import re

_OUTER = (
    r"housing|enclosure|overall|outer|outside|external|exterior|chassis|casing|package|footprint|outline|mechanical|"
    r"shipping|radome"
)
_SCANNED = r"scan\w*|steer(?:ed|ing)|off[- ](?:the )?(?:boresight|broadside)"
_HOUSING = re.compile(rf"\b(?:{_OUTER})\b")
_NOT_HOUSING = re.compile(
    rf"\b(?:not|no|without|excl\w*|less|in|inside|within|under)\W+(?:the |an? |its )?(?:{_OUTER})\b"
)
_SCAN = re.compile(rf"\b(?:{_SCANNED})\b|(?<![\d.])[1-9][\d.]* ?(?:°|deg)(?! ?[ewfck]\b)")
_NOT_SCAN = re.compile(
    rf"(?:\b(?:not|no|without|excl\w*|before|zero)|(?<![\d.])0(?:\.0+)? ?(?:°|deg\w*))\W+(?:{_SCANNED})\b|"
    rf"\b(?:{_SCANNED})(?: angle)?(?: of)?\W+0(?:\.0+)? ?(?:°|deg)|"
    r"\b(?:electronically|mechanically)[- ](?:steered|scanned)|\bsteered (?:panel|array|antenna)"
)
# Each is a sentence about the quantity, or a whole remark such as "housing size".
_SAID_OF_SIZE = re.compile(
    r"\b(?:sizes?|dimensions|diameters?)\b[^.;]{0,25}\b(?:is|are|of|includes?)\b[^.;]{0,25}|"
    r"^\w+ (?:sizes?|dimensions)(?: given| shown)?\.?$"
)
_SAID_OF_GAIN = re.compile(r"\bgains?\b[^.;]{0,25}\b(?:is|are|at|includes?)\b[^.;]{0,30}|^\w+ gains?\.?$")


def _plain(text: str) -> str:
    """As in housing_width_m and ScannedGain."""
    return re.sub(r"_|(?<=[a-z]{2})(?=[A-Z])", " ", text).lower()


def names_housing(text: str) -> bool:
    """
    >>> names_housing("Size (overall)"), names_housing("Aperture, not the housing"), names_housing("1 m in a radome")
    (True, False, False)
    """
    return _HOUSING.search(_NOT_HOUSING.sub(" ", _plain(text))) is not None


def names_scan(text: str) -> bool:
    """
    >>> names_scan("Gain at 60°"), names_scan("Gain (0° scan)"), names_scan("Gain, scanned")
    (True, False, True)
    """
    return _SCAN.search(_NOT_SCAN.sub(" ", _plain(text))) is not None


def speaks_of_scan(prose: str) -> bool:
    """In prose, an angle alone may be an elevation."""
    return re.search(_SCANNED, _plain(prose)) is not None and names_scan(prose)


def says_sizes_are_of_housing(prose: str) -> bool:
    """
    >>> says_sizes_are_of_housing("All dimensions are overall."), says_sizes_are_of_housing("New housing in 2021")
    (True, False)
    """
    return any(map(names_housing, _SAID_OF_SIZE.findall(_plain(prose))))


def says_gains_are_scanned(prose: str) -> bool:
    """
    >>> says_gains_are_scanned("Gain is at 60° scan."), says_gains_are_scanned("Scans to 60°. Gain is the peak.")
    (True, False)
    """
    return any(map(speaks_of_scan, _SAID_OF_GAIN.findall(_plain(prose))))
