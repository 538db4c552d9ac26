"""Whether an exhibit is too long to wait for, judged without writing it."""

from reports.exhibit.diffraction_appendix import like_antennas
from reports.exhibit.groups import antenna_groups
from reports.exhibit.pdf import WHOLE_SET
from reports.exhibit.snapshot import STUDY, Snapshot, parts_of
from stations.study import Study

# About three times the work of a study of one antenna.
LARGE_PAGES = 20
_CHARACTERS_PER_PAGE = 3500
# It prints on about one, but its maps are slow to calculate and to draw.
_APPENDIX_PAGES_EACH = 3


def is_large(snapshot: Snapshot, part: str = WHOLE_SET) -> bool:
    keys = (each.key for each in parts_of(snapshot.contents) if part in (each.key, WHOLE_SET))
    return (
        sum(_study_pages(snapshot) if key == STUDY else _companion_pages(snapshot, key) for key in keys) > LARGE_PAGES
    )


def _study_pages(snapshot: Snapshot) -> float:
    """Like antennas are worked once. Each still has a row and a place on the site plan, which is slow to draw."""
    study = snapshot.study
    worked = sum(0.5 + 0.5 * len(group.first.inputs.frequencies) for group in antenna_groups(study))
    if snapshot.contents.options.diffraction:
        worked += sum(_APPENDIX_PAGES_EACH for check in like_antennas(study) if check.sets)
    return 5 + worked + len(study.antennas) / 5 + len(study.points) / 14 + _drawn_pages(study)


def _drawn_pages(study: Study) -> float:
    """The keep-out areas are searched for each antenna, on the ground and on the roofs."""
    plan = study.plan
    if not plan.is_drawn:
        return 0
    return 1 + len(plan.buildings) / 5 + len(plan.fences) / 14 + len(study.antennas) / 2


def _companion_pages(snapshot: Snapshot, key: str) -> float:
    text = snapshot.contents.texts.get(key)
    return 1 + (len(text.text) / _CHARACTERS_PER_PAGE if text else 0)
