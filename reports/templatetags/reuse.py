"""The Exhibit tab's panels for templates and for a copy's questions."""

from typing import Any

from django import template

from reports.service.copies import site_questions
from reports.service.reuse import default_template, source_of
from reports.views.exhibit_templates import offered_templates
from stations.models import Station
from stations.study.serialization import digest_of

register = template.Library()


@register.inclusion_tag("reports/reuse/_choose_template.html")
def choose_template(station: Station) -> dict[str, Any]:
    default = default_template(station)
    options = [(key, each, each == default) for key, each in offered_templates().items()]
    return {"station": station, "options": options, "source": source_of(station)}


@register.inclusion_tag("reports/reuse/_copied_facts.html")
def copied_facts(station: Station, editable: bool) -> dict[str, Any]:
    questions = None if station.revisions.exists() else site_questions(station)
    return {"station": station, "questions": questions, "seen": digest_of(questions), "editable": editable}
