"""Whether an exhibit is too long to wait for, judged without writing it."""

from reports.exhibit.pdf import WHOLE_SET
from reports.exhibit.snapshot import STUDY, Snapshot, parts_of

# About two seconds of rendering.
LARGE_PAGES = 20
_CHARACTERS_PER_PAGE = 3500


def is_large(snapshot: Snapshot, part: str = WHOLE_SET) -> bool:
    keys = (each.key for each in parts_of(snapshot.contents) if part in (each.key, WHOLE_SET))
    return (
        sum(_study_pages(snapshot) if key == STUDY else _companion_pages(snapshot, key) for key in keys) > LARGE_PAGES
    )


def _study_pages(snapshot: Snapshot) -> float:
    study = snapshot.study
    worked = study.antennas
    pages = sum(1 + 0.4 * len(each.inputs.frequencies) for each in worked)
    return 5 + pages + (len(study.antennas) + len(study.points)) / 20


def _companion_pages(snapshot: Snapshot, key: str) -> float:
    text = snapshot.contents.texts.get(key)
    return 1 + (len(text.text) / _CHARACTERS_PER_PAGE if text else 0)
