"""Steps that many tests share."""

import html
import io
import math
import re
from dataclasses import replace
from datetime import UTC, date, datetime
from html.parser import HTMLParser

from pypdf import PdfReader

from reports.exhibit.readiness import blockers
from reports.exhibit.snapshot import Snapshot
from reports.service import workflow
from reports.service.drafts import working_snapshot
from stations.exposure.evaluate import evaluate
from stations.exposure.points import evaluate_point
from stations.models import Station
from stations.presentation.calculations.typeset import typeset
from stations.service.editor import create_station, editing
from stations.service.protection import save_measures
from stations.study import AntennaStudy, PointStudy, StationDetails, Study
from stations.study.compliance import usual_measures
from stations.study.confirmation import with_confirmations
from stations.study.geometry import with_applied_measures, with_evaluated_points
from stations.study.measures import AS_BUILT, UNDERTAKEN, Measures, in_standard_order
from stations.study.serialization import digest_of
from tests.antennas import VSAT, antenna

HOSTILE = "<script>x</script>{{ 7|add:42 }}{% now 'Y' %}\"'&"


def make_station(user, *antennas, name="Cañon City", **details):
    details = StationDetails(name, **{"applicant": "Example Pipeline", **details})
    return create_station(details, antennas or [antenna(VSAT)], user)


def fresh(record):
    return type(record).objects.get(pk=record.pk)


def change_first_antenna(station, user, **changes):
    with editing(station.pk, user) as editor:
        editor.change_antenna(editor.antennas[0], antenna(VSAT, **changes))


def set_measures(station, user, keys, **numbers):
    """For every antenna, confirmed."""
    with editing(station.pk, user) as editor:
        save_measures(editor, measures_of(keys, **numbers), [each.pk for each in editor.antennas])


def protect(station, user):
    set_measures(station, user, " ".join(usual_measures(fresh(station).study())))


def blockers_of(station):
    return " ".join(" ".join(each.message.split()) for each in blockers(working_snapshot(fresh(station))))


def submit(station, user):
    protect(station, user)
    return workflow.submit(station.pk, user, digest_of(working_snapshot(Station.objects.get(pk=station.pk))))


def approve(revision, user):
    workflow.approve(revision.pk, user, revision.snapshot_sha256)
    return fresh(revision)


def study_of(*antennas, protected=False, points=(), **details):
    details = StationDetails(**{"station": "Cañon City", "applicant": "Example Pipeline", **details})
    studies = [AntennaStudy(each, evaluate(each, details.place), number) for number, each in enumerate(antennas, 1)]
    point_studies = [PointStudy(number, each, evaluate_point(each, [])) for number, each in enumerate(points, 1)]
    study = with_evaluated_points(Study(details, tuple(studies), points=tuple(point_studies)))
    return with_measures(study, " ".join(usual_measures(study))) if protected else study


def measures_of(keys, **numbers):
    """As built if a distance is given."""
    basis = AS_BUILT if "public_distance_m" in numbers else UNDERTAKEN
    return Measures(in_standard_order(set(keys.split())), **{"measures_basis": basis, **numbers})


def with_measures(study, keys, **numbers):
    """For every antenna, confirmed."""
    study = with_applied_measures(study, measures_of(keys, **numbers), [each.id for each in study.antennas])
    return with_confirmations(study, range(len(study.antennas)), "Example Consultant", datetime(2026, 3, 4, tzinfo=UTC))


def snapshot_of(study, **changes):
    return replace(Snapshot(study, date(2026, 3, 4)), **changes)


def text_of(markup):
    """What a reader sees of a page, a response or an exhibit's HTML."""
    markup = markup if isinstance(markup, str) else markup.content.decode()
    inline = re.sub(r"</?(b|i|sub|sup|strong|a|span)\b[^>]*>", "", markup)
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", inline)).split())


def on_a_calculator(numbers):
    text = text_of(typeset(numbers).replace("<sup>", "**(").replace("</sup>", ")"))
    text = re.sub(r"(?<=\d),(?=\d{3})", "", text).replace("4π", "4*π")
    text = re.sub(r"(sin|tan) ([\d.]+)°", r"\1(radians(\2))", re.sub(r"10 log ([\d.]+)", r"10*log10(\1)", text))
    for sign, python in {"×": "*", "−": "-", "²": "**2", "π": "pi", "√": "sqrt"}.items():
        text = text.replace(sign, python)
    return eval(text, dict(vars(math)))


def pdf_pages(content):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(content)).pages]


class _Fields(HTMLParser):
    def __init__(self):
        super().__init__()
        self.values, self.open = {}, None

    def handle_starttag(self, tag, attributes):
        found = dict(attributes)
        if tag == "input" and found.get("type") in ("checkbox", "radio"):
            if "checked" in found:
                self.values.setdefault(found["name"], []).append(found.get("value", "on"))
        elif tag == "input" and "name" in found and found.get("type") != "file":
            self.values[found["name"]] = found.get("value") or ""
        elif tag in ("select", "textarea"):
            self.open = (tag, found.get("name", ""))
        elif tag == "option" and self.open and ("selected" in found or self.open[1] not in self.values):
            self.values[self.open[1]] = found["value"]

    def handle_data(self, data):
        if self.open and self.open[0] == "textarea":
            self.values[self.open[1]] = data.removeprefix("\n")

    def handle_endtag(self, tag):
        if tag in ("select", "textarea"):
            self.open = None


def form_values(response):
    """What a browser would send from this page, untouched."""
    parser = _Fields()
    parser.feed(response.content.decode())
    return parser.values


def fill(user, url, **changes):
    return user.client.post(url, {**form_values(user.client.get(url)), **changes})
