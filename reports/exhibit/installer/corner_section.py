"""As many of a sheet's fences as have room for their corners, with the words around their table."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate

from stations.exposure.display import counted
from stations.presentation.site import offsets_text
from stations.study import AntennaStudy, Study

from . import page
from .corner_table import CornerTable, corner_tables
from .fences import SheetFence, quoted

# No form of the table holds more.
_MAX_CORNERS = 260


@dataclass(frozen=True)
class CornerSection:
    fences: Sequence[SheetFence] = ()
    table: CornerTable | None = None
    summary: str = ""
    note: str = ""
    omission: str = ""

    @property
    def height_pt(self) -> float:
        words_pt = page.paragraphs_pt([self.summary, self.note, self.omission])
        return words_pt + page.HEADING_PT + (self.table.height_pt if self.table else 0) if words_pt else 0


def _measuring_note(origin: AntennaStudy, *, has_coordinates: bool) -> str:
    east_m, north_m = origin.inputs.east_m, origin.inputs.north_m
    offsets = f"{offsets_text(east_m, north_m)} of" if east_m or north_m else "at"
    part = "center of the aperture" if origin.inputs.has_aperture else "mount"
    note = (
        f"Measure on the level from the {part} of antenna {origin.name}, which is {offsets} the site's reference "
        "point. West and south are negative. Bearings are from true north, not magnetic. A side runs to the next "
        "corner, and the last to the first. Each corner is rounded outward, so build on the line or outside it."
    )
    if has_coordinates:
        note += " Latitude and longitude take the station's coordinates as the reference point, and are no more exact."
    return note


def _left_out(study: Study, fences: Sequence[SheetFence], listed_count: int) -> str:
    if not (rest := fences[listed_count:]):
        return ""
    advice = "Download a sheet for each fence." if study.plan.fences else "Draw each on the plan to get its own sheet."
    if len(fences) == 1:
        advice = "Draw it with fewer corners."
    others = f" and {counted(len(rest) - 1, 'more fence')}" if rest[1:] else ""
    return f"NOT ON THIS SHEET: the corners of {quoted(rest[0].fence.name)}{others}. {advice}"


def _ways_to_list(study: Study, fences: Sequence[SheetFence], origin: AntennaStudy) -> Iterator[CornerSection]:
    """The most fences first, and for those the fullest table first."""
    most = sum(total <= _MAX_CORNERS for total in accumulate(len(each.numbers) for each in fences))
    for count in range(most, 0, -1):
        summary = " ".join(each.summary for each in fences[:count])
        left_out = _left_out(study, fences, count)
        for table in corner_tables(fences[:count], study.details.place):
            note = _measuring_note(origin, has_coordinates=table.has_coordinates)
            yield CornerSection(fences[:count], table, summary, note, f"{table.omission} {left_out}".strip())


def corner_section(
    study: Study, fences: Sequence[SheetFence], origin: AntennaStudy, room_pt: float, most_room_pt: float
) -> CornerSection:
    """It takes more than `room_pt` only where no fence would fit in that."""
    sections = (
        e for limit in (room_pt, most_room_pt) for e in _ways_to_list(study, fences, origin) if e.height_pt <= limit
    )
    return next(sections, CornerSection(omission=_left_out(study, fences, 0)))
