"""A region is defined once, and that definition reaches every output. An incomplete one fails here."""

import pkgutil
import re
from dataclasses import fields, replace
from importlib import import_module
from pathlib import Path

import pytest

from reports.exhibit.document import html_by_part
from stations.audit.printed import PRINTED_INPUTS
from stations.exposure import METHOD_VERSION, regions
from stations.exposure.regions import REGIONS, RegionDefinition, Zone
from stations.exposure.regions.definition import has_aperture, in_both_units
from stations.exposure.steps import Step, format_operand
from stations.presentation.results_json import antenna_json
from stations.presentation.table.columns import Column
from stations.presentation.table.markup import TableMarkup
from stations.sheets.writing import EXPORT_HEADINGS
from tests.antennas import PANEL, VSAT, YAGI, antenna
from tests.helpers import on_a_calculator, snapshot_of, study_of, text_of

REGION_COUNT_BY_METHOD = {1: 9, 2: 9, 3: 9, 4: 9}
ONE_OF_EACH_SHAPE = [
    antenna(VSAT, subreflector_diameter_cm=20),
    antenna(PANEL, shape="elliptical", gain_dbi=33),
    antenna(PANEL),
    antenna(YAGI),
]


def check_definition(region):
    assert all((region.key, region.label, region.phrase, region.description)), "a text is empty"
    studies = [study_of(inputs) for inputs in ONE_OF_EACH_SHAPE if region.applies_to(inputs)]
    assert studies, "it applies to no antenna"
    for study in studies:
        [each] = study.antennas
        [result] = each.result.frequencies
        extent = region.extent(each.inputs, [result.beam.aperture] if result.beam.aperture else [])
        assert extent, "it has no extent"
        steps = [step for step in region.steps(each.inputs, result) if step.key == region.key]
        assert len(steps) == 1, "no single step has its key"
        assert all((steps[0].formula, steps[0].numbers)), "its step has no calculation"
        density = pytest.approx(result.density_w_m2[region.key], rel=1e-4)
        assert on_a_calculator(steps[0].numbers) == density, "its calculation gives another density"
        printed = re.match(r"([\d,.]+)\sW/m²", text_of(steps[0].result))
        assert printed, "its step has no result"
        assert float(printed[1].replace(",", "")) == pytest.approx(result.density_w_m2[region.key], rel=1e-3)

        exhibit = text_of(html_by_part(snapshot_of(study), None)["study"])
        assert f"{region.label} {extent}" in exhibit
        assert text_of(steps[0].result) in exhibit
        assert region.key in antenna_json("", each.inputs, each.result)["summary"]["regions"]
        assert region.label in text_of(TableMarkup(study, [Column("", each, 1)], editable=False).result_rows())


@pytest.mark.parametrize("key", REGIONS)
def test_every_region_is_complete(key):
    check_definition(REGIONS[key])
    assert f"result_{key}_mw_cm2" in EXPORT_HEADINGS
    assert f"printed_{key}" in PRINTED_INPUTS
    assert f"`{key}`" in (Path(__file__).parents[3] / "docs" / "method.md").read_text(encoding="utf-8")


def test_every_definition_is_listed():
    modules = [import_module(f"{regions.__name__}.{each.name}") for each in pkgutil.iter_modules(regions.__path__)]
    defined = {each.key for module in modules for each in vars(module).values() if isinstance(each, RegionDefinition)}
    assert defined == set(REGIONS)


def test_a_new_region_comes_with_a_new_method():
    assert len(REGIONS) == REGION_COUNT_BY_METHOD[METHOD_VERSION], "Raise METHOD_VERSION, and add its row here."


def example_steps(inputs, result):
    yield Step(
        key="example",
        label="Density",
        symbol="S_{x}",
        formula="[P / 10]",
        numbers=f"[{format_operand(result.beam.average_power_w)} / 10]",
        result=in_both_units(result.density_w_m2["example"], result),
    )


EXAMPLE = RegionDefinition(
    key="example",
    label="Example region",
    phrase="the example region",
    zone=Zone.STRUCTURE,
    description="An invented region.",
    applies_to=has_aperture,
    density_w_m2=lambda inputs, beam: beam.average_power_w / 10,
    extent=lambda inputs, apertures: "behind the reflector",
    steps=example_steps,
)


def test_a_new_definition_is_all_that_a_region_needs(monkeypatch):
    monkeypatch.setitem(REGIONS, "example", EXAMPLE)
    check_definition(EXAMPLE)
    exhibit = text_of(html_by_part(snapshot_of(study_of(antenna(VSAT, power_w=3))), None)["study"])
    assert "Example region behind the reflector 0.03000" in exhibit
    assert "3 / 10 = 0.3000 W/m² = 0.03000 mW/cm²" in exhibit


@pytest.mark.parametrize("part", ["applies_to", "density_w_m2", "extent", "steps"])
def test_a_definition_cannot_leave_a_part_out(part):
    parts = {each.name: getattr(EXAMPLE, each.name) for each in fields(EXAMPLE) if each.name != part}
    with pytest.raises(TypeError, match=part):
        RegionDefinition(**parts)


@pytest.mark.parametrize(
    ("flaw", "message"),
    [
        ({"description": ""}, "a text is empty"),
        ({"applies_to": lambda inputs: False}, "applies to no antenna"),
        ({"extent": lambda inputs, apertures: ""}, "no extent"),
        ({"steps": lambda inputs, result: []}, "no single step"),
        ({"steps": lambda *given: [replace(step, result="") for step in example_steps(*given)]}, "no result"),
        ({"density_w_m2": lambda inputs, beam: beam.average_power_w}, "another density"),
    ],
)
def test_a_flawed_definition_fails_the_check(monkeypatch, flaw, message):
    monkeypatch.setitem(REGIONS, "example", replace(EXAMPLE, **flaw))
    with pytest.raises(AssertionError, match=message):
        check_definition(REGIONS["example"])
