"""What took long to compute for a large station, in a form that is stored beside it.

A process that has just started recalls it into its memos. Each part keeps the key of the content that it was
computed from, so a part that no longer fits is never asked for. Losing all of it costs only time.
"""

import hashlib
from dataclasses import dataclass
from pathlib import Path

import msgspec

from stations import exposure
from stations.exposure.contributions import recall_contributions
from stations.exposure.keep_out import SideFigures, recall_side_figures, side_figures
from stations.exposure.memo import fingerprint

from .assessment import Assessment
from .compliance import assessment_key, assessment_of, recall_assessment
from .geometry import site_sources
from .records import Study

# A station with fewer frequencies than this, over all of its antennas, is computed afresh in a moment.
LEAST_FREQUENCIES = 20


def _digest_of_the_code() -> bytes:
    """Stricter than the method's version, which a reworded message does not raise."""
    folders = (Path(exposure.__file__).parent, Path(__file__).parent)
    sources = (path.read_bytes() for folder in folders for path in sorted(folder.rglob("*.py")))
    return hashlib.sha256(b"".join([str(exposure.METHOD_VERSION).encode(), *sources])).digest()


_CODE = _digest_of_the_code()


@dataclass(frozen=True)
class _Derived:
    assessment_key: bytes
    # Left encoded, as it is seldom needed.
    assessment: msgspec.Raw
    side_figures: SideFigures
    # The points with these fingerprints hold one contribution from each of these sources, in order.
    point_keys: frozenset[bytes]
    source_keys: list[bytes]


def derived_of(study: Study) -> bytes:
    """For a study whose points have been evaluated."""
    if sum(len(each.inputs.frequencies) for each in study.antennas) < LEAST_FREQUENCIES:
        return b""
    # Where antennas do not add, a point holds only the worst contribution.
    points = study.points if study.antennas_add else ()
    derived = _Derived(
        assessment_key(study),
        msgspec.Raw(msgspec.msgpack.encode(assessment_of(study))),
        side_figures((each.inputs, each.result) for each in study.antennas),
        frozenset(map(fingerprint, points)),
        site_sources(study).keys if points else [],
    )
    content = msgspec.msgpack.encode(derived)
    return _seal(content) + content


def _seal(content: bytes) -> bytes:
    return hashlib.sha256(_CODE + content).digest()


def recall_derived(stored: bytes, study: Study) -> None:
    """What another release wrote, or what was damaged, is passed over."""
    seal, content = stored[: len(_CODE)], stored[len(_CODE) :]
    if not stored or seal != _seal(content):
        return
    derived = msgspec.msgpack.decode(content, type=_Derived)
    if derived.assessment_key == assessment_key(study):
        recall_assessment(study, lambda: msgspec.msgpack.decode(derived.assessment, type=Assessment))
    recall_side_figures(derived.side_figures)
    for point in study.points:
        if fingerprint(point) in derived.point_keys:
            recall_contributions(point.inputs, zip(derived.source_keys, point.result.contributions, strict=True))
