"""Testing one set of measures at many stations, and confirming it for the figures that were shown."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace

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
from stations.study.geometry import with_evaluated_points
from stations.study.measures import Measures
from stations.study.serialization import digest_of, from_json

from .running import CHANGED_MEANWHILE, edit_each, order_of


@dataclass(frozen=True)
class Choice:
    """The measures to give. With `keeps_own` they go only to antennas that have none."""

    measures: Measures = field(default_factory=Measures)
    keeps_own: bool = True

    def instead_of(self, own: Measures) -> Measures:
        """A distance that was measured at a site is a fact there. Only another measured one replaces it."""
        if not self.measures.keys or (self.keeps_own and own.keys):
            return own
        chosen = replace(self.measures, mute_sectors=self.measures.mute_sectors or own.mute_sectors)
        if own.public_distance_m is None or (chosen.is_as_built and chosen.public_distance_m is not None):
            return chosen
        return replace(
            chosen,
            measures_basis=own.measures_basis,
            public_distance_m=own.public_distance_m,
            public_front_distance_m=own.public_front_distance_m,
        )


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

    def with_measures(self, choice: Choice) -> Study:
        present = ((each.id, self.study.measures_of(each)) for each in self.study.antennas)
        each_antenna = [choice.instead_of(own) if pk in self.antenna_ids else own for pk, own in present]
        return with_evaluated_points(self.study.with_measures(each_antenna))

    def digest(self, choice: Choice) -> str:
        return digest_of([figures_digest(self.study), choice])


@dataclass
class Trial:
    """How the measures fare. Stations whose measures and figures are alike share a group."""

    groups: list[MeasuresToConfirm] = field(default_factory=list)
    # By the id of each station that would be saved.
    seen: dict[int, str] = field(default_factory=dict)
    failing_count: int = 0
    # The names of stations whose measures would be replaced, that would still have none, and that need none.
    left_without: list[str] = field(default_factory=list)
    replaced: list[str] = field(default_factory=list)
    within_limits: list[str] = field(default_factory=list)


def try_measures(sites: Iterable[Site], choice: Choice) -> Trial:
    trial, groups = Trial(), dict[str, MeasuresToConfirm]()
    for site in sites:
        name = site.study.details.station
        if not site.needs_measures:
            trial.within_limits.append(name)
            continue
        if not any(choice.instead_of(each).keys for each in site.measures):
            trial.left_without.append(name)
            continue
        if any(each.keys and choice.instead_of(each) != each for each in site.measures):
            trial.replaced.append(name)
        shown = _shown(site.with_measures(choice), site.antenna_ids)
        groups.setdefault(repr(shown), shown).stations.append(name)
        trial.seen[site.pk] = site.digest(choice)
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
    chosen = from_json(order_of(run).details["choice"], Choice)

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
