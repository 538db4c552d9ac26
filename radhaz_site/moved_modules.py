"""Keeps every released module importable by its old name.

Scripts import them, and a queued job stores the dotted name of its handler. Never remove a row.
"""

import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from pkgutil import resolve_name
from types import ModuleType


@dataclass(frozen=True)
class Move:
    new_name: str
    # What the module's contents were called, and what they are called now: a name in it, or module:name.
    renamed: Mapping[str, str] = field(default_factory=dict)


MOVES = {
    "reports.comparison": Move("reports.service.comparison"),
    "reports.draft_zip": Move("reports.service.draft_zip", {"MOST_STATIONS": "MAX_STATIONS"}),
    "reports.drafts": Move("reports.service.drafts", {"contents_facts": "describe_contents"}),
    "reports.firm": Move("reports.service.firm"),
    "reports.moves": Move("reports.service.transitions"),
    "reports.notices": Move("reports.service.notices"),
    "reports.rendering": Move("reports.service.rendering"),
    "reports.status": Move("reports.service.status"),
    "reports.workflow": Move("reports.service.workflow", {"comment": "reports.service.comments:add_comment"}),
    "stations.application": Move("stations.presentation.application"),
    "stations.catalogue": Move("stations.service.catalog"),
    "stations.details_checks": Move("stations.study.details_checks"),
    "stations.drawings.beam_regions": Move("stations.presentation.drawings.beam_regions"),
    "stations.drawings.canvas": Move("stations.presentation.drawings.canvas"),
    "stations.drawings.density_plot": Move("stations.presentation.drawings.density_plot"),
    "stations.drawings.motion_diagram": Move(
        "stations.presentation.drawings.motion_diagram", {"labelled_antennas": "antennas_needing_label"}
    ),
    "stations.drawings.plan": Move("stations.presentation.drawings.plan"),
    "stations.drawings.scaled": Move("stations.presentation.drawings.scaled"),
    "stations.drawings.side_view": Move("stations.presentation.drawings.side_view"),
    "stations.drawings.site_figures": Move("stations.presentation.drawings.site_figures"),
    "stations.drawings.typeface": Move("stations.presentation.drawings.typeface"),
    "stations.examples": Move("stations.service.examples"),
    "stations.exporting": Move("stations.service.exporting"),
    "stations.facts": Move(
        "stations.presentation.history",
        {
            "Facts": "LabeledValues",
            "antenna_facts": "describe_antenna",
            "entered_facts": "describe_entered_inputs",
            "figure_facts": "describe_figures",
            "input_facts": "describe_inputs",
            "protection_facts": "describe_protection",
            "reason_facts": "describe_reasons",
            "record_facts": "describe_record",
            "verdict_facts": "describe_verdicts",
        },
    ),
    "stations.importing.jobs": Move("stations.service.importing.jobs", {"ColumnReading": "ShownLabel"}),
    "stations.importing.plan": Move("stations.service.importing.plan", {"MOST_SHOWN": "MAX_SHOWN"}),
    "stations.importing.writing": Move("stations.service.importing.writing"),
    "stations.protection": Move(
        "stations.study.compliance",
        {
            "Duty": "ProtectionRequirement",
            "Standing": "stations.study.assessment:ComplianceStatus",
            "antenna_duties": "antenna_requirements",
            "duties_of": "requirements_of",
            "point_duties": "point_requirements",
            "standard_labels": "measure_labels",
            "standing_of": "compliance_status",
        },
    ),
    "stations.search": Move("stations.service.search"),
    "stations.sheets.results_json": Move("stations.presentation.results_json"),
    "stations.sheets.results_text": Move("stations.presentation.results_text"),
    "stations.site": Move("stations.presentation.site"),
    "stations.stored": Move("stations.study.serialization"),
    "stations.table.cells": Move("stations.presentation.table.cells"),
    "stations.table.edits": Move("stations.service.cell_edits"),
    "stations.table.figures": Move("stations.presentation.table.figures"),
    "stations.table.markup": Move("stations.presentation.table.markup"),
    "stations.verdicts": Move(
        "stations.presentation.verdicts", {"cautious_basis": "conservative_basis", "grouped": "group_by_text"}
    ),
    "stations.working.distances": Move(
        "stations.presentation.calculations.distances", {"cautious_distance_steps": "conservative_distance_steps"}
    ),
    "stations.working.parameters": Move("stations.presentation.calculations.parameters"),
    "stations.working.regions": Move(
        "stations.presentation.calculations.regions",
        {"in_both_units": "stations.exposure.regions.definition:in_both_units"},
    ),
    "stations.working.step": Move("stations.exposure.steps", {"put": "format_operand"}),
    "stations.working.typeset": Move("stations.presentation.calculations.typeset"),
}
_OLD_PACKAGES = {old_name.rpartition(".")[0] for old_name in MOVES}


class _MovedModuleImporter(MetaPathFinder, Loader):
    def find_spec(self, fullname: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        if fullname in MOVES:
            return ModuleSpec(fullname, self)
        if fullname in _OLD_PACKAGES:
            return ModuleSpec(fullname, self, is_package=True)
        return None

    def exec_module(self, module: ModuleType) -> None:
        """Make the old name an alias of the new module. A package that is gone stays empty."""
        if move := MOVES.get(module.__name__):
            moved = import_module(move.new_name)
            for old_name, new_name in move.renamed.items():
                setattr(moved, old_name, resolve_name(new_name if ":" in new_name else f"{move.new_name}:{new_name}"))
            sys.modules[module.__name__] = moved


_IMPORTER = _MovedModuleImporter()


def install() -> None:
    """The importer goes last, so Python asks it only about names that no file has."""
    if _IMPORTER not in sys.meta_path:
        sys.meta_path.append(_IMPORTER)
