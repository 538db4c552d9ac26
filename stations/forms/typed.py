"""Form fields that read values through the one parser."""

from collections.abc import Iterable, Mapping
from typing import Any

from crispy_forms.layout import HTML, Div, Layout
from django import forms
from django.utils.html import format_html

from radhaz_site.core.forms import MergingForm
from stations.exposure.description import Input, Kind, Value, inputs_of, values_of
from stations.exposure.display import megahertz
from stations.exposure.findings import Finding
from stations.exposure.inputs import Group
from stations.typed.bands import read_band_edges_mhz
from stations.typed.formulas import explain_typed_value, read_typed
from stations.typed.numbers import UnreadableError
from stations.typed.values import show_value, write_value

# The inputs whose reading a page can ask for while the user types.
EXPLAINED_INPUTS: dict[str, Input] = {}
_TAKES_A_BAND = ":band"


def _key(spec: Input) -> str:
    """Includes the label, as two records may use the same field name."""
    return f"{spec.name}:{spec.label}"


def explain_while_typing(*record_types: type) -> None:
    for record_type in record_types:
        EXPLAINED_INPUTS.update({_key(spec): spec for spec in inputs_of(record_type).values()})


class TypedField(forms.Field):
    def __init__(self, spec: Input) -> None:
        self.spec = spec
        super().__init__(label=spec.heading, help_text=spec.help, required=False, widget=self._widget())

    def _widget(self) -> forms.Widget:
        spec = self.spec
        if spec.kind is Kind.CHOICE:
            blank = [("", "Not answered")] if spec.default is None else []
            return forms.Select(choices=[*blank, *((choice.value, choice.label) for choice in spec.choices)])
        if spec.kind is Kind.PARAGRAPH:
            return forms.Textarea({"rows": 4})
        if spec.is_text:
            return forms.TextInput({"placeholder": spec.default or False, "data-long": spec.max_length >= 300})
        placeholder = show_value(spec, spec.default)
        return forms.TextInput({"data-typed": _key(spec), "autocomplete": "off", "placeholder": placeholder})

    def prepare_value(self, value: Any) -> Any:
        if isinstance(value, str) or value is None:
            return value
        return "" if self.spec.is_numeric and value == self.spec.default else write_value(self.spec, value)

    def read(self, text: str) -> Value:
        return read_typed(self.spec, text)

    def to_python(self, value: Any) -> Any:
        try:
            return self.read(value or "")
        except UnreadableError as error:
            raise forms.ValidationError(str(error)) from None


class BandField(TypedField):
    """A frequency or a range. A range cleans to its lower edge, and leaves the other in `upper_edge_mhz`."""

    def __init__(self, spec: Input) -> None:
        super().__init__(spec)
        self.upper_edge_mhz: float | None = None
        self.help_text = f"{spec.help} A range such as 14-14.5 GHz gives both edges."
        self.widget.attrs["data-typed"] = _key(spec) + _TAKES_A_BAND

    def read(self, text: str) -> Value:
        if edges := read_band_edges_mhz(self.spec, text):
            lower_mhz, self.upper_edge_mhz = edges
            return lower_mhz
        return super().read(text)


def explain_typed(key: str, text: str) -> str:
    """How the field with this `data-typed` key would read the text. Raises UnreadableError."""
    if not (spec := EXPLAINED_INPUTS.get(key.removesuffix(_TAKES_A_BAND))):
        return ""
    takes_a_band = key.endswith(_TAKES_A_BAND) and spec.kind is Kind.FREQUENCY
    if takes_a_band and (edges := read_band_edges_mhz(spec, text)):
        return f"Both edges: {megahertz(edges[0])} and {megahertz(edges[1])}"
    return explain_typed_value(spec, text, read_typed(spec, text))


def field_for(spec: Input) -> forms.Field:
    if spec.kind is Kind.FLAG:
        return forms.BooleanField(label=spec.label, help_text=spec.help, required=False)
    return TypedField(spec)


class TypedForm(MergingForm):
    """A form of described inputs. Pass no stored values for a new record."""

    def __init__(self, data: Any, specs: Mapping[str, Input], stored: Mapping[str, Any]) -> None:
        super().__init__(data, stored)
        self.specs = dict(specs)
        self.fields.update({name: field_for(spec) for name, spec in specs.items()})

    def show(self, name: str, value: Any) -> str:
        try:
            return show_value(self.specs[name], value)
        except (KeyError, TypeError, ArithmeticError):
            return str(value)

    def history_label(self, name: str) -> str:
        return self.specs[name].label

    def value(self, name: str) -> Any:
        return self.cleaned_data.get(name, self.specs[name].default)

    def field_of(self, finding: Finding) -> str | None:
        return finding.field if finding.field in self.fields else None

    def report(self, findings: Iterable[Finding]) -> None:
        for finding in findings:
            if (name := self.field_of(finding)) not in self.errors:
                self.add_error(name, finding.message)

    def require(self, *names: str) -> None:
        for name in names:
            if name not in self.errors and self.cleaned_data.get(name) in (None, ""):
                self.add_error(name, f"Give the {self.specs[name].label.lower()}.")

    def grouped_layout(self) -> Layout:
        groups: dict[str, list[str]] = {}
        for name, spec in self.specs.items():
            groups.setdefault("" if spec.group == Group.MAIN else spec.group, []).append(name)
        return Layout(
            *(self.collapsible(title, *names) if title else self.grid(*names) for title, names in groups.items())
        )

    def grid(self, *names: str) -> Div:
        return Div(*names, css_class="field-grid pairs" if len(names) == 4 else "field-grid")

    def collapsible(self, title: str, *names: str, contents: Layout | None = None) -> Layout:
        """A section that starts closed, unless one of its fields has a value or an error."""

        def in_use(name: str) -> bool:
            default = self.specs[name].default if name in self.specs else False
            return name in self.errors or self[name].value() not in (None, "", default, str(default))

        # CrispyFormMixin renders HTML() as a template, so the title must never be a user's text.
        state = "open" if any(map(in_use, names)) else ""
        opening = format_html('<details class="more" {}><summary>{}</summary>', state, title)
        return Layout(HTML(opening), contents or self.grid(*names), HTML("</details>"))


class RecordForm(TypedForm):
    """Every described input of one dataclass."""

    def __init__(self, data: Any, record: Any, *, new: bool = False) -> None:
        self.record_type = record.__class__
        super().__init__(data, inputs_of(self.record_type), {} if new else values_of(record))
        self.initial.update(values_of(record))

    def record(self) -> Any:
        return self.record_type(**{name: self.value(name) for name in self.specs})

    def layout(self) -> Any:
        return self.grouped_layout()
