"""What a copy of a station keeps of its exhibit, and which facts about the site it must be asked again."""

import re
from dataclasses import dataclass
from typing import Any

from radhaz_site.core.history import Change
from reports.exhibit.snapshot import Contents
from reports.models import Draft
from stations.exposure.display import listed
from stations.models import Station
from stations.presentation.history import LabeledValues, describe_record
from stations.presentation.plan_history import shape_summary
from stations.service.catalog import describe_mounting
from stations.service.editor import StationEditor
from stations.study import STATION_INPUTS, StationDetails
from stations.study.serialization import from_json, to_json
from stations.typed.values import show_value

from .drafts import set_contents
from .reuse import setup_of, source_of

_PLACE = ("address", "latitude", "longitude", "ground_elevation_m", "contact")


@dataclass(frozen=True)
class CopiedFacts:
    source_name: str
    # Each fact as it was copied, under a key that a new name does not change.
    values: dict[str, str]
    # The names of the source that its typed text may mention.
    source_words: list[str]
    # What the source had, and the copy does not.
    left_behind: list[str]


@dataclass(frozen=True)
class SiteQuestions:
    source_name: str
    facts: LabeledValues
    left_behind: str


def _site_facts(station: Station, source_words: list[str]) -> dict[str, tuple[str, str]]:
    """The label and the text of each, by key."""
    details = station.details
    facts = {
        name: (STATION_INPUTS[name].label, show_value(STATION_INPUTS[name], getattr(details, name))) for name in _PLACE
    }
    for antenna in station.antennas.defer("results"):
        for label, text in describe_mounting(antenna.entered).items():
            facts[f"antenna/{antenna.pk}/{label}"] = (f"Antenna {antenna}, {label.lower()}", text)
    for point in station.point_studies:
        described = " · ".join(f"{label}: {text}" for label, text in describe_record(point.inputs).items())
        facts[f"point/{point.id}"] = (f"Point {point.name}", described)
    for shape in station.site_plan.shapes:
        facts[f"shape/{shape.id}"] = (f"{type(shape).__name__} {shape.name}", shape_summary(shape))
    for label, text in _typed_texts(Draft.contents_of(station)).items():
        if any(re.search(rf"(?<!\w){re.escape(word)}(?!\w)", text, re.IGNORECASE) for word in source_words):
            facts[f"text/{label}"] = (f"{label}, which names the other site", text)
    return {key: fact for key, fact in facts.items() if fact[1]}


def _typed_texts(contents: Contents) -> LabeledValues:
    options = contents.options
    texts = {"The introduction": options.introduction, "The marking line": options.marking, "The scope": options.scope}
    return texts | {each.label: f"{each.title}. {each.text}" for each in contents.texts.values()}


def _left_behind(source: Station, contents: Contents) -> list[str]:
    setup, study = setup_of(contents), source.study()
    had = {
        "measures": any(study.measures_of(each).keys for each in study.antennas),
        "reasons for warnings": any(each.reason for each in study.warnings()),
        "notes": bool(contents.options.notes),
        "other precautions": bool(contents.options.precautions),
        "environmental answers": contents.environment != setup.environment,
        "FAA facts": contents.faa != setup.faa,
    }
    return [what for what, was_there in had.items() if was_there]


def _names_of(details: StationDetails) -> list[str]:
    return list(filter(None, (details.station, details.call_sign, details.file_number, details.address)))


def on_station_copied(source: Station, editor: StationEditor, **_signal: Any) -> None:
    contents, words = Draft.contents_of(source), _names_of(source.details)
    set_contents(editor, setup_of(contents))
    values = {key: text for key, (_, text) in _site_facts(editor.station, words).items()}
    Draft.objects.filter(pk=editor.station.pk).update(
        template_source=to_json(source_of(source)),
        copied_facts=to_json(CopiedFacts(source.name, values, words, _left_behind(source, contents))),
    )


def site_questions(station: Station) -> SiteQuestions | None:
    """The copied facts that no one has changed or affirmed. None for a station that is no copy, or has answered."""
    if not (stored := Draft.objects.filter(pk=station.pk).values_list("copied_facts", flat=True).first()):
        return None
    copied = from_json(stored, CopiedFacts)
    facts = _site_facts(station, copied.source_words)
    unchanged = {label: text for key, (label, text) in facts.items() if copied.values.get(key) == text}
    return SiteQuestions(copied.source_name, unchanged, listed(copied.left_behind))


def copy_obstacle(station: Station) -> str:
    questions = site_questions(station)
    if questions and questions.facts:
        return f"It has facts about the site that were copied from {questions.source_name}. Change or confirm them."
    return ""


def confirm_site_facts(editor: StationEditor) -> None:
    if questions := site_questions(editor.station):
        changes = [
            Change(label, f"Copied from {questions.source_name}", text) for label, text in questions.facts.items()
        ]
        editor.record("Confirmed the copied facts for this site", changes)
        Draft.objects.filter(pk=editor.station.pk).update(copied_facts=None)
