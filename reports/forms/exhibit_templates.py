"""The form of an exhibit template."""

from dataclasses import replace
from typing import Any

from crispy_forms.layout import Div, Fieldset, Layout

from radhaz_site.core.authorship import RecentEvents, RecordHistory
from reports.exhibit.options import StudyOptions
from reports.exhibit.snapshot import Contents
from reports.models import ExhibitTemplate
from reports.service.exhibit_templates import applicants_of
from stations.exposure.description import Input, Kind, inputs_of
from stations.exposure.measures import MEASURES
from stations.forms.typed import TypedForm
from stations.study import STATION_INPUTS
from stations.study.claims import wording_problem
from stations.study.measures import Measures, in_standard_order
from stations.typed.values import clean_text

_OPTIONS = {name: spec for name, spec in inputs_of(StudyOptions).items() if name not in ("notes", "precautions")}
_COMPANIONS = ("environment", "faa")
_NAMING = {
    "name": Input("Name of the template", Kind.TEXT, default="", max_length=120),
    "applicants": Input(
        "Default for these applicants",
        Kind.PARAGRAPH,
        default="",
        max_length=20_000,
        help="One to a line. Their new stations start from this template.",
    ),
}


class TemplateForm(TypedForm):
    def __init__(self, data: Any, template: ExhibitTemplate) -> None:
        self.setup, measures = template.setup, template.usual_measures
        specs = _NAMING | _OPTIONS
        values = {name: getattr(self.setup.options, name) for name in _OPTIONS}
        values |= {"name": template.name, "applicants": "\n".join(applicants_of(template))}
        for key in _COMPANIONS:
            record = getattr(self.setup, key)
            for name in ("included", "label"):
                specs[f"{key}_{name}"] = inputs_of(record.__class__)[name]
                values[f"{key}_{name}"] = getattr(record, name)
        for key, measure in MEASURES.items():
            specs[key], values[key] = Input(measure.label, Kind.FLAG, default=False), key in measures
            specs[f"wording_{key}"] = Input(measure.label, Kind.TEXT, default="", max_length=12_100)
            values[f"wording_{key}"] = measures.wordings.get(key, "")
        super().__init__(data, specs, values if template.pk else {})
        self.initial.update(values)
        self.fields["applicants"].widget.attrs["rows"] = 2
        self.history = RecordHistory(RecentEvents(), ["Saved the template {}"], template.name, "Name")

    def history_label(self, name: str) -> str:
        prefixes = {"environment_": "Environmental statement,", "faa_": "FAA statement,", "wording_": "Wording for"}
        if name in _NAMING or name in MEASURES:
            return {"name": "Name", "applicants": "Default for"}.get(name, "Measures")
        prefix = next((words for start, words in prefixes.items() if name.startswith(start)), "Study,")
        return f"{prefix} {self.specs[name].label}"

    def clean(self) -> dict[str, Any]:
        values = super().clean()
        self.require("name")
        longest = STATION_INPUTS["applicant"].max_length
        if any(len(name) > longest for name in self.applicant_names()):
            self.add_error("applicants", f"A name has at most {longest} characters. Put each on its own line.")
        for key, text in self.measures().wordings.items():
            if not self.value(key):
                self.add_error(f"wording_{key}", "Select this measure above, or clear its words.")
            elif problem := wording_problem(key, text):
                self.add_error(f"wording_{key}", problem)
        return values

    def applicant_names(self) -> list[str]:
        return list(filter(None, map(clean_text, self.value("applicants").splitlines())))

    def contents(self) -> Contents:
        companions = {
            key: replace(
                getattr(self.setup, key), **{name: self.value(f"{key}_{name}") for name in ("included", "label")}
            )
            for key in _COMPANIONS
        }
        return replace(self.setup, options=StudyOptions(**{name: self.value(name) for name in _OPTIONS}), **companions)

    def measures(self) -> Measures:
        wordings = {key: text for key in MEASURES if (text := self.value(f"wording_{key}"))}
        return Measures(in_standard_order(set(filter(self.value, MEASURES))), wordings=wordings)

    def layout(self) -> Any:
        cover = [name for name, spec in _OPTIONS.items() if spec.group]
        return Layout(
            *_NAMING,
            Fieldset(
                "Radiation hazard study",
                self.grid("label", "layout"),
                *(name for name in _OPTIONS if name not in ("label", "layout", *cover)),
                self.collapsible("Cover sheet", *cover),
            ),
            Fieldset("Companion exhibits", self.grid(*(Div(f"{key}_included", f"{key}_label") for key in _COMPANIONS))),
            Fieldset(
                "Usual measures, to be confirmed at each site",
                Div(*MEASURES, css_class="field-grid checkboxes"),
                self.collapsible("In your own words", *(f"wording_{key}" for key in MEASURES)),
            ),
        )
