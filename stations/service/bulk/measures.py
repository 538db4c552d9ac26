"""Testing one set of measures at many stations, and confirming it for the figures that were shown."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field

from radhaz_site.core.refusals import RefusedError
from radhaz_site.jobs.outcomes import Outcome
from radhaz_site.jobs.running import Run
from stations.presentation import verdicts
from stations.presentation.measures import measure_groups, measure_summaries
from stations.service.editor import StationEditor
from stations.service.importing.measures import MeasuresToConfirm
from stations.service.protection import figures_digest, save_measures
from stations.study import Study
from stations.study.compliance import assessment_of, requirements_of
from stations.study.confirmation import pending_confirmations
from stations.study.geometry import with_applied_measures
from stations.study.measures import Measures
from stations.study.serialization import digest_of, from_json

from .running import CHANGED_MEANWHILE, edit_each, order_of


@dataclass(frozen=True)
class Site:
    """A selected station, and which of its antennas are selected."""

    pk: int
    study: Study
    antenna_ids: Collection[int]

    @classmethod
    def whole(cls, pk: int, study: Study) -> "Site":
        return cls(pk, study, [each.id for each in study.antennas])

    @property
    def needs_measures(self) -> bool:
        return bool(requirements_of(self.study)) or any(each.keys for each in self.measures)

    @property
    def measures(self) -> list[Measures]:
        return [self.study.measures_of(each) for each in self.study.antennas if each.id in self.antenna_ids]

    def with_measures(self, measures: Measures | None) -> Study:
        """None keeps each antenna's own."""
        return self.study if measures is None else with_applied_measures(self.study, measures, self.antenna_ids)

    def digest(self, measures: Measures | None) -> str:
        return digest_of([figures_digest(self.study), measures])


@dataclass
class Trial:
    """How the measures fare. Stations whose measures and figures are alike share a group."""

    groups: list[MeasuresToConfirm] = field(default_factory=list)
    # By the id of each station that would be saved.
    seen: dict[int, str] = field(default_factory=dict)
    failing_count: int = 0
    # The names of stations whose present measures would be replaced, and of those that need none.
    replaced: list[str] = field(default_factory=list)
    within_limits: list[str] = field(default_factory=list)


def try_measures(sites: Iterable[Site], measures: Measures | None) -> Trial:
    trial, groups = Trial(), dict[str, MeasuresToConfirm]()
    for site in sites:
        name = site.study.details.station
        if not site.needs_measures:
            trial.within_limits.append(name)
            continue
        if measures is not None and any(each.keys and each != measures for each in site.measures):
            trial.replaced.append(name)
        shown = _shown(site.with_measures(measures), site.antenna_ids)
        groups.setdefault(repr(shown), shown).stations.append(name)
        trial.seen[site.pk] = site.digest(measures)
        trial.failing_count += bool(shown.problems)
    trial.groups = sorted(groups.values(), key=lambda group: not group.problems)
    return trial


def _shown(study: Study, antenna_ids: Collection[int]) -> MeasuresToConfirm:
    names = {each.name for each in study.antennas if each.id in antenna_ids}
    pending = [each for each in pending_confirmations(study) if not each.is_duty_cycle and each.antenna.name in names]
    summaries = measure_summaries(study, names)
    return MeasuresToConfirm(
        # Like sites share a group even if each calls its one antenna something else.
        summaries=[("Its antenna", lines) for _, lines in summaries] if len(study.antennas) == 1 else summaries,
        problems=[problem.message for problem in assessment_of(study).problems],
        lapses=list(dict.fromkeys(lapse for each in pending for lapse in each.lapses)),
    )


def run_confirm_measures(run: Run) -> None:
    stored = order_of(run).details["measures"]
    chosen = stored and from_json(stored, Measures)

    def confirm(editor: StationEditor, ids: list[int], seen: str) -> Outcome:
        site = Site(editor.station.pk, editor.study(), ids)
        if site.digest(chosen) != seen:
            raise RefusedError(CHANGED_MEANWHILE)
        for measures, antennas in measure_groups(site.with_measures(chosen)):
            if selected := [each.id for each in antennas if each.id in ids]:
                save_measures(editor, measures, selected)
        return _standing(editor.study())

    edit_each(run, confirm)


def _standing(study: Study) -> Outcome:
    if problems := assessment_of(study).problems:
        return Outcome(f"Saved, but compliance is not shown yet. {problems[0].message}", needs_attention=True)
    return Outcome(f"{verdicts.headline(study)}.", needs_attention=any(pending_confirmations(study)))
