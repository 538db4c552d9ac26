"""Forms for what a consultant adds to an exhibit."""

from typing import Any

from crispy_forms.layout import Layout

from reports.exhibit.environment import EnvironmentAnswers
from reports.exhibit.faa import FaaFacts, faa_errors
from reports.exhibit.options import StudyOptions, TextExhibit
from stations.forms.typed import RecordForm, explain_while_typing

explain_while_typing(FaaFacts)
# As the history names them.
_PARTS: dict[type, str] = {
    StudyOptions: "Study",
    EnvironmentAnswers: "Environmental statement",
    FaaFacts: "FAA statement",
}


class ContentsForm(RecordForm):
    """One part of an exhibit's contents."""

    def history_label(self, name: str) -> str:
        part = _PARTS.get(self.record_type) or f"{self.stored['label']} ({self.stored['title']})"
        return f"{part}, {self.specs[name].label}"

    def clean(self) -> dict[str, Any]:
        values = super().clean()
        record = self.record()
        if isinstance(record, FaaFacts):
            self.report(faa_errors(record))
        elif isinstance(record, TextExhibit):
            self.require(*self.specs)
        return values

    def layout(self) -> Any:
        layout = super().layout()
        if "included" in self.specs:
            layout[0].fields.remove("included")
            return Layout("included", layout)
        return layout
