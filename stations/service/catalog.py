"""The firm's catalog. A station copies a model's values, so a later change to the model alters no station."""

from dataclasses import replace

from radhaz_site.accounts.models import User
from radhaz_site.core import history
from radhaz_site.core.locks import exclusive
from stations.exposure.findings import error, raise_if_errors
from stations.exposure.inputs import ANTENNA_INPUTS, AntennaInputs, Group
from stations.models import Antenna, CatalogueModel
from stations.presentation.history import LabeledValues, describe_entered_inputs, describe_record
from stations.study import name_key
from stations.study.serialization import to_json

from .authors import editors_of, model_authors

_SITE_GROUPS = (Group.MOUNTING, Group.POINTING, Group.APPLICATION)
_SITE_INPUTS = ("antenna", "units", "adjacent_antennas")


def with_site_of(installed: AntennaInputs, model: AntennaInputs) -> AntennaInputs:
    """The model, with the ID, mounting, pointing and application figures of an installed antenna."""
    of_site = [name for name, spec in ANTENNA_INPUTS.items() if spec.group in _SITE_GROUPS or name in _SITE_INPUTS]
    return replace(model, **{name: getattr(installed, name) for name in of_site})


def describe_mounting(inputs: AntennaInputs) -> LabeledValues:
    """What was entered that belongs to the antenna's site."""
    return describe_record(replace(with_site_of(inputs, AntennaInputs()), antenna=""), defaults=False)


def save_model(name: str, antenna: Antenna, user: User, *, replacing: bool) -> None:
    with exclusive("catalogue"):
        model = CatalogueModel.objects.filter(name_key=name_key(name)).first()
        if model and not replacing:
            raise_if_errors(
                [error("name_taken", "name", "The catalog has a model of this name. Rename yours, or replace it.")]
            )
        before = describe_entered_inputs(model.entered) if model else {}
        model = model or CatalogueModel(name_key=name_key(name))
        model.name, model.inputs = name, to_json(with_site_of(AntennaInputs(), antenna.entered))
        model.authors = sorted({user.pk, *editors_of(antenna.station), *model_authors(antenna)})
        model.save()
        changes = history.changes_between(before, describe_entered_inputs(model.entered))
        history.event(user, f"Saved the catalog model {name}", changes).save()


def remove_model(pk: int, user: User) -> None:
    with exclusive("catalogue"):
        for model in CatalogueModel.objects.filter(pk=pk):
            changes = history.changes_between(describe_entered_inputs(model.entered), {})
            history.event(user, f"Removed the catalog model {model}", changes).save()
            model.delete()
