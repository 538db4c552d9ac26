"""Outlines that were drawn as lines: whole, with a gap, or side by side as CAD programs write them."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from stations.exposure.display import entered_length

from ..frame import Array
from ..reading.records import Form, KmlError
from .pieces import Piece

_SAME_PLACE_M = 0.02
# A wider gap may be real, so it is closed only if the user says so.
_WIDEST_SLIP_M = 2.0
# Three sides of a rectangle leave a gap of under half their length, unless it is a long one.
_WIDEST_GAP_SHARE = 0.5

_End = tuple[tuple[str, ...], bool, int, int]


def _gap_m(corners_m: Array) -> float:
    return math.dist(corners_m[0], corners_m[-1])


def _end(piece: Piece, corner_m: Array) -> _End:
    """Equal for ends that meet, of lines in one folder."""
    east, north = (round(each / _SAME_PLACE_M) for each in corner_m)
    return piece.placemark.folders, piece.placemark.is_hidden, east, north


def with_lines_joined(pieces: Sequence[Piece]) -> Iterator[Piece]:
    """Open lines become one where exactly two meet end to end."""
    meeting: dict[_End, list[Piece]] = defaultdict(list)
    open_lines = {each for each in pieces if each.form is Form.LINE and _gap_m(each.corners_m) > _SAME_PLACE_M}
    for line in open_lines:
        for corner_m in line.corners_m[[0, -1]]:
            meeting[_end(line, corner_m)].append(line)
    unused = set(open_lines)
    for piece in pieces:
        if piece not in open_lines:
            yield piece
        elif piece in unused:
            unused.remove(piece)
            yield _chain_from(piece, meeting, unused)


def _chain_from(first: Piece, meeting: dict[_End, list[Piece]], unused: set[Piece]) -> Piece:
    runs = [first.corners_m]
    for _direction in ("onward", "backward"):
        while len(lines := meeting[end := _end(first, runs[-1][-1])]) == 2 and (onward := unused.intersection(lines)):
            unused.remove(line := onward.pop())
            runs.append(line.corners_m[1:] if _end(line, line.corners_m[0]) == end else line.corners_m[-2::-1])
        # A run lacks the corner that it shares with the one before, so the chain turns around as a whole.
        runs = [each[::-1] for each in reversed(runs)]
    if len(runs) == 1:
        return first
    return replace(first, corners_m=np.concatenate(runs)).noting(f"It was joined from {len(runs):,} lines that meet.")


def closed(line: Piece) -> Piece:
    """As a polygon. Raises KmlError if it goes around nothing."""
    gap_m, length_m = _gap_m(line.corners_m), float(np.hypot(*np.diff(line.corners_m, axis=0).T).sum())
    if len(line.corners_m) < 3 or gap_m > _WIDEST_GAP_SHARE * length_m:
        raise KmlError("An open line, which encloses nothing. A fence or a building must go all the way around.")
    polygon = replace(line, form=Form.POLYGON)
    if gap_m <= _SAME_PLACE_M:
        return polygon
    note = f"Its ends are {entered_length(round(gap_m, 2))} apart, and a straight side joins them."
    if gap_m <= _WIDEST_SLIP_M:
        return polygon.noting(note)
    return polygon.noting(f"{note} Take it as a fence only if that side is really closed.", is_doubtful=True)
