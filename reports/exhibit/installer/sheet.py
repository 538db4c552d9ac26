"""Puts the sheet together on one page, and says what did not fit."""

from collections.abc import Sequence
from datetime import date
from itertools import accumulate

from stations.exposure.display import counted, shortened
from stations.exposure.limits import Tier
from stations.presentation.drawings.plan_areas import areas_on_each_level
from stations.presentation.drawings.setting_out import MarkedFence, setting_out_plan
from stations.study import StationDetails, Study
from stations.study.plan.records import Fence
from stations.study.plan.smallest_fence import smallest_fences

from ..front_matter import long_date
from ..pdf.characters import with_field_names
from ..templating import own_styles, render_template
from ..typed_text import site_fields
from . import basis, page
from .corner_section import corner_section
from .fences import SheetFence, origin_antenna, sheet_fences
from .sign_places import sign_rows, signs_on_sides
from .status import Status, status_of

_LEAST_PLAN_PT, _SMALL_PLAN_PT, _GOOD_PLAN_PT, _TALLEST_PLAN_PT = 140, 185, 290, 400
_SIGN_PERCENTS = (13, 87)
_STATUS_TEXT_WIDTH_PT, _STATUS_FRAME_PT, _LEAST_STATUS_PT = 410, 12, 20
_LONGEST_DETAIL = 90


def installer_sheet_html(study: Study, on: date, only: Fence | None = None) -> str:
    """For the drawn fences or `only` one of them. With none drawn, it proposes the smallest that would do."""
    fences, areas = study.plan.fences or smallest_fences(study), areas_on_each_level(study)
    origin, status = origin_antenna(study, [only] if only else fences), status_of(study, fences)
    chosen = [each for each in sheet_fences(study, fences, origin) if only in (None, each.fence)]
    has_area = any(each.tier is Tier.OCCUPATIONAL for each in areas)
    words = {
        "site": _site_line(study.details, on),
        "contact": f"Site contact: {study.details.contact}",
        "other_fences": f"The site has {counted(len(fences) - 1, 'other fence')}." if only and fences[1:] else "",
        "basis_note": basis.NOTE,
    }
    rows = basis.basis_rows(study)
    # The height of the table of antennas, for each number of rows from one up.
    basis_pt = list(accumulate(page.row_pt(texts, basis.PERCENTS) for texts in (basis.HEADINGS, *rows)))[1:]

    every_sign = sign_rows(study, [each.fence for each in chosen], has_occupational_area=has_area)
    room_pt = _room_pt([*words.values(), _unlisted(len(rows) - 1)], status, every_sign)
    corners = corner_section(
        study, chosen, origin, *(room_pt - basis_pt[0] - plan_pt for plan_pt in (_SMALL_PLAN_PT, _LEAST_PLAN_PT))
    )
    room_pt -= corners.height_pt
    # The plan gives up some of its room only if every antenna then fits.
    plan_pt = _SMALL_PLAN_PT if basis_pt[-1] <= room_pt - _SMALL_PLAN_PT else _GOOD_PLAN_PT
    row_count = max(1, sum(each <= room_pt - plan_pt for each in basis_pt))
    height = min(room_pt - basis_pt[row_count - 1], _TALLEST_PLAN_PT) * page.PLAN_UNITS_PER_PT

    marked = list(map(_marked, corners.fences or chosen[:1]))
    context = {
        **words,
        "document_title": f"Installer's sheet for {study.details.station}",
        "own_styles": own_styles("installer_sheet"),
        "status": status,
        "plan": setting_out_plan(study, fences, marked, areas, origin, (page.PLAN_WIDTH, height)),
        "corners": corners,
        "signs": sign_rows(study, [each.fence for each in marked], has_occupational_area=has_area),
        "basis_columns": list(zip(basis.HEADINGS, basis.PERCENTS, strict=True)),
        "basis_rows": list(rows)[:row_count],
        "unlisted_antennas": _unlisted(sum(list(rows.values())[row_count:])),
    }
    return with_field_names(render_template("installer_sheet", context), lambda: site_fields(study))


def _site_line(details: StationDetails, on: date) -> str:
    names = (details.station, details.call_sign, details.applicant, details.address)
    return " · ".join([*(shortened(each, _LONGEST_DETAIL) for each in names if each), long_date(on)])


def _room_pt(paragraphs: Sequence[str], status: Status, signs: Sequence[tuple[str, str]]) -> float:
    """What is left for the plan, the corners and the antennas."""
    status_pt = _STATUS_FRAME_PT + max(page.paragraphs_pt([status.text], _STATUS_TEXT_WIDTH_PT), _LEAST_STATUS_PT)
    signs_pt = sum(page.row_pt(each, _SIGN_PERCENTS) for each in signs)
    return page.HEIGHT_PT - page.TITLE_PT - 2 * page.HEADING_PT - page.paragraphs_pt(paragraphs) - status_pt - signs_pt


def _marked(each: SheetFence) -> MarkedFence:
    signs = [place for side in signs_on_sides(each.fence.corners) for place in side]
    return MarkedFence(each.fence, each.numbers, each.side_lengths, signs)


def _unlisted(count: int) -> str:
    return f"There is no room here for {counted(count, 'more antenna')}: see the exhibit." if count else ""
