"""Which of an antenna's facts and figures are no longer as they were confirmed."""

from collections.abc import Iterator
from dataclasses import dataclass

from stations.exposure.limits import Category
from stations.exposure.measures import MEASURES
from stations.exposure.pointing import Pointing

from . import figures as fig
from .assessing import region_named
from .assessment import Confirmation

AZIMUTH_FROM, AZIMUTH_SPAN = "azimuth/from", "azimuth/span"
# Differences this small come from floating point.
_TOLERANCE = 1e-9


@dataclass(frozen=True)
class Lapse:
    """Something that differs from what was confirmed."""

    what: str
    confirmed: str
    now: str


def lapses_since(earlier: Confirmation, facts: dict[str, str], figures: dict[str, float]) -> tuple[Lapse, ...]:
    lapses = [
        Lapse(label, earlier.facts.get(label, ""), facts.get(label, ""))
        for label in facts | earlier.facts
        if facts.get(label, "").casefold() != earlier.facts.get(label, "").casefold()
    ]
    for key, value in figures.items():
        confirmed = earlier.figures.get(key)
        if value != confirmed and not key.startswith("azimuth/") and (lapse := _figure_lapse(key, confirmed, value)):
            lapses.append(lapse)
    return (*lapses, *_azimuth_lapse(earlier.figures, figures))


def _category_subject(point: str, name: str) -> str:
    if name == "surface":
        return point
    if point:
        return f"the point “{point}”"
    return "the antenna" if name == "antenna" else region_named(name).phrase


def _figure_lapse(key: str, confirmed: float | None, now: float) -> Lapse | None:
    group, _, rest = key.partition("/")
    point, _, name = rest.rpartition("/")
    if group == "category":
        subject = _category_subject(point, name)
        before, after = Category(int(confirmed or Category.ONE)), Category(int(now))
        return Lapse(f"Category of {subject}", before.label, after.label) if after > before else None
    kind = fig.kind_of(name)
    if confirmed is None and kind.larger_is_stricter and not now:
        return None
    if confirmed is not None and (now - confirmed if kind.larger_is_stricter else confirmed - now) <= _TOLERANCE:
        return None
    if group == "enclosure":
        what = f"Distance of the point “{point}”, which the barrier encloses"
    else:
        what = f"{MEASURES[group].label}, {kind.label}" + (f" at the point “{point}”" if point else "")
    return Lapse(what, "" if confirmed is None else kind.show(confirmed), kind.show(now))


def _azimuth_lapse(confirmed: dict[str, float], now: dict[str, float]) -> Iterator[Lapse]:
    """A beam that sweeps new ground passes over places that no one has vouched for."""
    if AZIMUTH_FROM not in confirmed or AZIMUTH_FROM not in now or confirmed[AZIMUTH_SPAN] == 360:
        return
    before, after = (Pointing(each[AZIMUTH_FROM], each[AZIMUTH_SPAN]) for each in (confirmed, now))
    end_deg = (after.azimuth_from_deg - before.azimuth_from_deg) % 360 + after.azimuth_span_deg
    if end_deg > before.azimuth_span_deg + _TOLERANCE:
        yield Lapse("Azimuths", _azimuths(before), _azimuths(after))


def _azimuths(pointing: Pointing) -> str:
    if pointing.azimuth_span_deg == 360:
        return "Any"
    ends_deg = (pointing.azimuth_from_deg, (pointing.azimuth_from_deg + pointing.azimuth_span_deg) % 360)
    return " to ".join(dict.fromkeys(map(fig.degrees, ends_deg)))
