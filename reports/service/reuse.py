"""Carrying an exhibit's setup to other stations, by a template or by a copy. Facts about a site never travel."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from radhaz_site.accounts.models import User
from radhaz_site.core.history import Change, changes_between
from radhaz_site.core.refusals import RefusedError
from reports.exhibit.environment import EnvironmentAnswers
from reports.exhibit.faa import FaaFacts
from reports.exhibit.snapshot import Contents
from reports.models import DefaultTemplate, Draft, ExhibitTemplate
from stations.models import Station
from stations.presentation.history import describe_protection
from stations.service.editor import StationEditor
from stations.study.measures import Measures
from stations.study.serialization import digest_of, from_json, to_json

from .drafts import MAX_TEXTS, describe_contents, set_contents


@dataclass(frozen=True)
class TemplateSource:
    """The template that a draft was last set up from, as it was then."""

    name: str
    authors: list[int]
    setup_digest: str
    # The digest of each of its free-text exhibits, by key.
    texts: dict[str, str]
    is_default: bool = False


def setup_of(contents: Contents) -> Contents:
    """Without the notes and precautions, the environmental answers and the FAA facts."""
    return Contents(
        options=replace(contents.options, notes="", precautions=""),
        environment=EnvironmentAnswers(contents.environment.included, contents.environment.label),
        faa=FaaFacts(contents.faa.included, contents.faa.label),
        texts=contents.texts,
    )


def usual_part_of(measures: Measures) -> Measures:
    """Which measures, and in what words. Their basis and numbers are the site's."""
    return Measures(measures.keys, wordings={key: text for key, text in measures.wordings.items() if key in measures})


def source_of(station: Station) -> TemplateSource | None:
    stored = Draft.objects.filter(pk=station.pk).values_list("template_source", flat=True).first()
    return from_json(stored, TemplateSource) if stored else None


def with_setup(own: Contents, setup: Contents, earlier: TemplateSource | None) -> Contents:
    """The site's facts stay, as do its free-text exhibits, except those that an earlier template left untouched."""
    inherited = earlier.texts if earlier else {}
    texts = {key: text for key, text in own.texts.items() if inherited.get(key) != digest_of(text)} | setup.texts
    if len(texts) > MAX_TEXTS:
        raise RefusedError(f"With the template's, it would have over {MAX_TEXTS} free-text exhibits.")
    return replace(
        own,
        options=replace(setup.options, notes=own.options.notes, precautions=own.options.precautions),
        environment=replace(own.environment, included=setup.environment.included, label=setup.environment.label),
        faa=replace(own.faa, included=setup.faa.included, label=setup.faa.label),
        texts=texts,
    )


def apply_template(editor: StationEditor, template: ExhibitTemplate, *, is_default: bool = False) -> list[Change]:
    """Its measures go only to a station that has none, and wait there to be confirmed."""
    station, setup = editor.station, template.setup
    before = Draft.contents_of(station)
    after = with_setup(before, setup, source_of(station))
    changes = changes_between(describe_contents(before), describe_contents(after))
    measure_changes = _offer_measures(editor, template.usual_measures)
    if changes or measure_changes:
        editor.record("Applied a template", [Change("Template", "", template.name), *measure_changes])
    set_contents(editor, after)
    texts = {key: digest_of(text) for key, text in setup.texts.items()}
    source = TemplateSource(template.name, template.authors, digest_of(setup_of(after)), texts, is_default)
    Draft.objects.filter(pk=station.pk).update(template_source=to_json(source))
    return [*changes, *measure_changes]


def _offer_measures(editor: StationEditor, usual: Measures) -> list[Change]:
    before = editor.study()
    if not usual.keys or before.measures != Measures() or any(each.measures for each in before.antennas):
        return []
    after = replace(before, measures=usual)
    editor.store_protection(after)
    return changes_between(describe_protection(before), describe_protection(after))


def default_template(station: Station) -> ExhibitTemplate | None:
    return ExhibitTemplate.objects.filter(defaults__applicant=station.applicant_id or 0).first()


def on_applicant_given(stations: Sequence[Station], user: User | None, **_signal: Any) -> None:
    """A station takes its applicant's default, unless someone has set up its exhibit or submitted it."""
    defaults = DefaultTemplate.objects.filter(applicant__in={each.applicant_id for each in stations})
    templates = {each.pk: each.template for each in defaults.select_related("template")}
    from_a_default = set(
        Draft.objects.filter(station__in=stations, template_source__is_default=True).values_list("pk", flat=True)
    )
    for station in stations:
        template = templates.get(station.applicant_id or 0)
        if (template or station.pk in from_a_default) and _is_untouched(station):
            editor = StationEditor(station, user)
            if template:
                apply_template(editor, template, is_default=True)
            else:
                _remove_default(editor)
            editor.finish()


def _is_untouched(station: Station) -> bool:
    setup, source = setup_of(Draft.contents_of(station)), source_of(station)
    is_a_default = source is not None and source.is_default and source.setup_digest == digest_of(setup)
    return (is_a_default or setup == setup_of(Contents())) and not station.revisions.exists()


def _remove_default(editor: StationEditor) -> None:
    """One client's introduction must not stay on another's exhibit."""
    station = editor.station
    set_contents(editor, with_setup(Draft.contents_of(station), Contents(), source_of(station)))
    Draft.objects.filter(pk=station.pk).update(template_source=None)


def template_authors(station: Station) -> list[tuple[int, str]]:
    source = source_of(station)
    return [(author, f"the template “{source.name}”") for author in source.authors] if source else []
