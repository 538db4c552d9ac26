"""The sentences that a page shows of many antennas, where the estimate passes a limit that the Bulletin's meets."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from stations.diffraction.cross_check import CrossCheck
from stations.exposure.memo import key_of
from stations.study import Study

from ..names import name_runs, some_names
from .words import concern

# Each takes about 10 ms.
_MOST_FREQUENCIES_WAITED_FOR = 6
_MOST_UNFOLDED = 3


@dataclass(frozen=True)
class Remark:
    subject: str
    sentence: str
    # Of the first antenna that it is about.
    station_id: int
    antenna_id: int
    # Tells the side view's page which figures the sentence is about, as a revision's may no longer be the station's.
    figures_key: str


@dataclass(frozen=True)
class _Candidate:
    name: str
    station_id: int
    antenna_id: int
    check: CrossCheck


def figures_key(check: CrossCheck) -> str:
    return key_of([each.sources for each in check.sets]).hex()


class Remarks:
    """Nothing is computed until `found` is asked for. A page that should not wait fetches it from `url`."""

    def __init__(self, studies: Sequence[tuple[int, Study]], url: str) -> None:
        """Each study comes with the id of its station."""
        self.url, self._is_of_one_station = url, len(studies) == 1
        self._candidates = [
            _Candidate(self._name(study, antenna.name), station_id, antenna.id, check)
            for station_id, study in studies
            for antenna in study.antennas
            if (check := CrossCheck.of(antenna.result)).may_pass_a_limit
        ]

    @property
    def is_slow(self) -> bool:
        sets = {each for candidate in self._candidates for each in candidate.check.sets}
        return sum(len(each.beams) for each in sets) > _MOST_FREQUENCIES_WAITED_FOR

    def found(self) -> dict[str, list[Remark]]:
        """The first few, and the rest. Antennas with the same sentence share it."""
        alike: dict[str, list[_Candidate]] = {}
        for candidate in self._candidates:
            if sentence := concern(candidate.check):
                alike.setdefault(sentence, []).append(candidate)
        remarks = [
            Remark(
                self._subject(each.name for each in (first, *others)),
                sentence,
                first.station_id,
                first.antenna_id,
                figures_key(first.check),
            )
            for sentence, (first, *others) in alike.items()
        ]
        return {"first": remarks[:_MOST_UNFOLDED], "rest": remarks[_MOST_UNFOLDED:]}

    def _name(self, study: Study, antenna_name: str) -> str:
        if self._is_of_one_station:
            return antenna_name
        return f"{study.details.station} (antenna {antenna_name})" if study.antennas[1:] else study.details.station

    def _subject(self, names: Iterable[str]) -> str:
        every_name = list(names)
        listed = some_names(name_runs(every_name), "other", 12)
        if not self._is_of_one_station:
            return listed
        return f"{'Antennas' if every_name[1:] else 'Antenna'} {listed}"
