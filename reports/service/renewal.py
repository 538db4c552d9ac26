"""Confirming measures again, which a renewal needs even where the earlier confirmation still stands."""

from dataclasses import replace

from django.utils import timezone

from radhaz_site.core.refusals import RefusedError
from stations.presentation.history import confirmation_changes
from stations.service.editor import StationEditor
from stations.study.compliance import assessment_of
from stations.study.confirmation import relying_on_measures, with_confirmations


def reconfirm_measures(editor: StationEditor) -> None:
    """Confirm every measure that the conclusion rests on, now, in the name of the editor's user.

    The caller has shown that person the figures, and checks with `figures_digest` that they are still the same.
    """
    before = editor.study()
    if problems := assessment_of(before).problems:
        raise RefusedError(f"Nothing was confirmed, because compliance is not shown. {problems[0].message}")
    relying = {antenna.id for antenna, _ in relying_on_measures(before)}
    antennas = tuple(replace(each, confirmation=None) if each.id in relying else each for each in before.antennas)
    indexes = [index for index, each in enumerate(antennas) if each.id in relying]
    study = with_confirmations(replace(before, antennas=antennas), indexes, editor.user_name, timezone.now())
    editor.store_protection(study)
    editor.record("Confirmed the measures again", confirmation_changes(before, study))
