"""Keeping the firm's templates, and which applicants start from each."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager

from radhaz_site.accounts.models import User
from radhaz_site.core import history
from radhaz_site.core.locks import exclusive
from radhaz_site.core.refusals import NotFoundError
from reports.exhibit.snapshot import Contents
from reports.models import DefaultTemplate, Draft, ExhibitTemplate
from stations.exposure.findings import error, raise_if_errors
from stations.models import Station
from stations.presentation.history import LabeledValues
from stations.service.authors import editors_of
from stations.service.rows import applicant_named
from stations.study import name_key
from stations.study.confirmation import describe_measures
from stations.study.measures import Measures
from stations.study.serialization import to_json

from .drafts import describe_contents
from .reuse import setup_of, source_of, usual_part_of


def template_from(station: Station) -> ExhibitTemplate:
    """Unsaved and unnamed."""
    study, source = station.study(), source_of(station)
    measures = study.measures_of(study.antennas[0]) if study.antennas else study.measures
    return ExhibitTemplate(
        contents=to_json(setup_of(Draft.contents_of(station))),
        measures=to_json(usual_part_of(measures)),
        authors=sorted({*editors_of(station), *(source.authors if source else ())}),
    )


def applicants_of(template: ExhibitTemplate) -> list[str]:
    if not template.pk:
        return []
    return list(template.defaults.order_by("applicant__name_key").values_list("applicant__name", flat=True))


def _describe(template: ExhibitTemplate) -> LabeledValues:
    if not template.pk:
        return {}
    return {
        "Name": template.name,
        "Default for": ", ".join(applicants_of(template)),
        **describe_contents(template.setup),
        **describe_measures(template.usual_measures),
    }


@contextmanager
def changing(pk: int) -> Iterator[ExhibitTemplate]:
    """The stored template, under the lock that guards them all."""
    with exclusive("templates"):
        if not (template := ExhibitTemplate.objects.filter(pk=pk).first()):
            raise NotFoundError(f"There is no template {pk}.")
        yield template


def save_template(
    template: ExhibitTemplate,
    user: User,
    *,
    name: str,
    setup: Contents,
    measures: Measures,
    applicants: Collection[str],
) -> list[str]:
    """Returns what else the person should know: applicants that are new, or that had another default."""
    with exclusive("templates"):
        if ExhibitTemplate.objects.filter(name_key=name_key(name)).exclude(pk=template.pk or 0).exists():
            raise_if_errors([error("name_taken", "name", "Another template has this name.")])
        before = _describe(template)
        template.name, template.name_key = name, name_key(name)
        template.contents, template.measures = to_json(setup_of(setup)), to_json(usual_part_of(measures))
        template.authors = sorted({*template.authors, user.pk})
        template.save()
        notes = list(_set_defaults(template, applicants, user))
        if changes := history.changes_between(before, _describe(template)):
            history.event(user, f"Saved the template {name}", changes).save()
        return notes


def _set_defaults(template: ExhibitTemplate, names: Collection[str], user: User) -> Iterator[str]:
    applicants = list(filter(None, (applicant_named(name, user) for name in names)))
    template.defaults.exclude(applicant__in=applicants).delete()
    for applicant in applicants:
        earlier = ExhibitTemplate.objects.filter(defaults__applicant=applicant).first()
        if earlier == template:
            continue
        DefaultTemplate.objects.update_or_create(applicant=applicant, defaults={"template": template})
        if earlier:
            yield f"It replaces “{earlier}” as the default for {applicant}."
        elif not applicant.stations.exists():
            yield f"{applicant} has no station yet, so check that name's spelling."


def remove_template(pk: int, user: User) -> None:
    with changing(pk) as template:
        history.event(user, f"Removed the template {template}", history.changes_between(_describe(template), {})).save()
        template.delete()
