"""The parts of the Results tab: all of them for a page, and after a save only those that the browser lacks.

Whatever may be left out carries a key for its contents in `data-known`, and the browser sends those keys back.
"""

from collections.abc import Collection
from functools import cached_property
from typing import Any

from django.template.loader import render_to_string

from radhaz_site.accounts.access import SignedInRequest
from stations.exposure.inputs import ANTENNA_INPUTS, FREQUENCY_INPUTS
from stations.forms.protection import ReasonsForm
from stations.models import Antenna, Station
from stations.presentation import verdicts
from stations.presentation.cross_check.figures import BAND_EXPLAINED
from stations.presentation.table.columns import Column, column_of, key_of
from stations.presentation.table.markup import TableMarkup
from stations.study import AntennaStudy
from stations.study.assessing import POINT
from stations.study.assessment import POSITION, ComplianceStatus
from stations.study.compliance import assessment_of, with_assessment
from stations.study.confirmation import pending_confirmations
from stations.study.plan.assessing import SURFACE

from .cross_check import station_remarks

_SAID_WITHOUT_MEASURES = (POINT, SURFACE, POSITION)
_MAX_VERDICTS_SHOWN = 3
# The browser asks for each of the others when it scrolls into view.
_MAX_PLOTS_SENT = 3
_ARRANGEMENTS = {0: "no-antenna", 1: "one-antenna"}


def column_for(row: Antenna, antenna: AntennaStudy) -> Column:
    """A restored backup can repeat a version number, so the inputs count too."""
    return column_of(antenna, row.frequency_layout, (row.version, row.method_version, row.inputs))


class Workbench:
    def __init__(
        self,
        request: SignedInRequest,
        station: Station,
        antennas: list[Antenna],
        *,
        editable: bool,
        extra_rows: Collection[str] = (),
    ) -> None:
        self.request, self.station, self.antennas = request, station, antennas
        self.study = with_assessment(station.study(antennas))
        self.editable = editable
        self.columns = list(map(column_for, antennas, self.study.antennas))
        self.table = TableMarkup(self.study, self.columns, editable=self.editable, extra_rows=extra_rows)
        self.warnings = list(self.study.warnings())

    def page_context(self) -> dict[str, Any]:
        return {
            **self._common(),
            **self._verdict(),
            **self._summary(),
            **self._reasons(),
            **self._plots((), _MAX_PLOTS_SENT),
            "cross_check": station_remarks(self.station, self.study),
            "band_explained": BAND_EXPLAINED,
            "input_names": " ".join([*ANTENNA_INPUTS, *FREQUENCY_INPUTS]),
        }

    def whole_answer(self, known_plots: Collection[str]) -> dict[str, Any]:
        parts = {
            "verdict": self._render("verdict", self._verdict()),
            "review-status": self._render("review_status", {}),
            "summary": self._render("table", self._summary()),
            "warnings": self._render("warnings", self._reasons()),
            "plots": self._render("plots", self._plots(known_plots, len(self.antennas))),
        }
        return {"parts": parts}

    def changes(self, known: Collection[str], known_plots: Collection[str]) -> dict[str, Any]:
        """While antennas and rows keep their places, `columns` and the changed plots stand for the whole table."""
        parts = {
            "verdict": self._render("verdict", self._verdict(known)),
            "review-status": self._render("review_status", {}),
        }
        if self._warnings_key not in known:
            parts["warnings"] = self._render("warnings", self._reasons())
        plots = self._plots(known_plots, _MAX_PLOTS_SENT)
        if self.table.layout_key not in known:
            parts["summary"] = self._render("table", self._summary())
            return {"parts": parts | {"plots": self._render("plots", plots)}}
        changed_plots = [each for each in plots["plots"] if each["key"] not in known_plots]
        columns = [
            {
                "place": place,
                "key": key,
                "cells": [*self.table.input_cells(column), *self.table.result_cells(column)],
            }
            for place, column in enumerate(self.columns)
            if (key := self.table.column_key(column)) not in known
        ]
        return {"parts": parts | {"plots": self._render("plots", {"plots": changed_plots})}, "columns": columns}

    def _render(self, name: str, context: dict[str, Any]) -> str:
        return render_to_string(f"stations/_{name}.html", self._common() | context, self.request)

    def _common(self) -> dict[str, Any]:
        return {"station": self.station, "editable": self.editable, "antennas": self.antennas}

    def _verdict(self, known: Collection[str] = ()) -> dict[str, Any]:
        study, assessment = self.study, assessment_of(self.study)
        # A problem comes first, and leaves the confirmations unsaid.
        all_problems = assessment.problems
        pending = [] if all_problems else list(pending_confirmations(study))
        has_measures = any(study.measures_of(each).keys for each in study.antennas)
        # Until a measure is chosen, the problems would only repeat the verdicts.
        problems = [each for each in all_problems if has_measures or each.measure in _SAID_WITHOUT_MEASURES]
        sentences = {column.antenna.id: column.sentences for column in self.columns}
        groups = verdicts.group_by_text(study.antennas, lambda antenna: sentences[antenna.id])
        keyed = [(key_of(names, text), names, text) for names, text in groups]
        return {
            "status": ComplianceStatus.OPEN if all_problems else "lapsed" if pending else assessment.status,
            "needs_measures": bool(all_problems or pending),
            "next_step": "Choose measures" if all_problems else "Check and confirm",
            "problems": problems[:_MAX_VERDICTS_SHOWN],
            "more_problems": len(problems[_MAX_VERDICTS_SHOWN:]),
            "headline": verdicts.headline(study, pending),
            "verdicts": [(key, names, "" if key in known else text) for key, names, text in keyed],
            "point_verdicts": verdicts.site_sentences(study),
            "warning_count": len(self.warnings),
        }

    def _summary(self) -> dict[str, Any]:
        return {
            "arrangement": _ARRANGEMENTS.get(len(self.antennas), "several-antennas"),
            "layout_key": self.table.layout_key,
            "headings": [(column.antenna, self.table.column_key(column)) for column in self.columns],
            "input_rows": self.table.input_rows(),
            "result_rows": self.table.result_rows(),
        }

    @cached_property
    def _warnings_key(self) -> str:
        return key_of([(each.field_name, each.text, each.reason) for each in self.warnings])

    def _reasons(self) -> dict[str, Any]:
        return {"reasons": ReasonsForm(None, self.warnings), "warnings_key": self._warnings_key}

    def _plots(self, known_plots: Collection[str], most_drawn: int) -> dict[str, Any]:
        keys = [f"{row.pk}.{row.version}" for row in self.antennas]
        drawn = [key for key in keys if key not in known_plots][:most_drawn]
        plots = [
            {"key": key, "antenna": column.antenna, "drawing": column.plot if key in drawn else ""}
            for key, column in zip(keys, self.columns, strict=True)
        ]
        return {"plots": plots}
