"""When each measure holds at one antenna, and what it must keep to there."""

from collections.abc import Callable
from dataclasses import replace

from stations.exposure.keep_out import beside_beam
from stations.exposure.limits import Tier
from stations.exposure.regions import Zone

from . import figures as fig
from .assessment import MeasureOutcome
from .barrier_checks import check_barrier, check_height, check_radome
from .beam_checks import check_beam_clear
from .claims import wording_problem
from .installation import Installation


def check_measure(installation: Installation, key: str) -> MeasureOutcome:
    outcome = _CHECKS[key](installation, key) if key in _CHECKS else MeasureOutcome(key)
    if outcome.figures and key != "time_limits" and installation.ground_drop_m:
        # No entered number shows that people keep to the lower ground, so someone must confirm it.
        figures = {**outcome.figures, fig.GROUND_DROP: installation.ground_drop_m}
        outcome = replace(outcome, figures=figures, promised=(*outcome.promised, fig.GROUND_DROP))
    if problem := wording_problem(key, installation.measures.wordings.get(key, "")):
        return replace(outcome, failures=(problem, *outcome.failures))
    return outcome


def _check_time_limits(installation: Installation, key: str) -> MeasureOutcome:
    tier = Tier.OCCUPATIONAL
    shares = [
        each.cautious.share[tier]
        for each in installation.result.regions
        if each.cautious and each.region.zone is Zone.OFF_AXIS
    ]
    share = max(beside_beam(installation.result, tier).share, *shares, 1.0)
    return MeasureOutcome(key, {fig.MINUTES: tier.averaging_minutes / share}, promised=(fig.MINUTES,))


_CHECKS: dict[str, Callable[[Installation, str], MeasureOutcome]] = {
    "fence": check_barrier,
    "access_control": check_barrier,
    "locked_roof": check_barrier,
    "radome": check_radome,
    "height": check_height,
    "beam_clear": check_beam_clear,
    "mute_zones": check_beam_clear,
    "time_limits": _check_time_limits,
}
