"""An antenna's computed cells, each of which opens a dialog."""

from collections.abc import Sequence
from html import escape

from stations.exposure.display import percent
from stations.exposure.limits import Tier
from stations.exposure.results import RegionResult
from stations.presentation.verdicts import conservative_basis, density_text
from stations.study import AntennaStudy
from stations.study.compliance import ProtectionRequirement, measure_labels

from .figures import FIGURES


def _dialog_cell(antenna: AntennaStudy, dialog: str, key: str, html: str, attributes: str = "") -> str:
    return f'<td{attributes}><button type="button" data-open="{antenna.id}/{dialog}/{key}/">{html}</button></td>'


def figure_cells(antenna: AntennaStudy) -> dict[str, str]:
    """By the figure's key, for those that this antenna has."""
    texts = {key: figure.text(antenna) for key, figure in FIGURES.items()}
    return {key: _dialog_cell(antenna, "working", key, escape(text)) for key, text in texts.items() if text}


def region_cells(antenna: AntennaStudy) -> dict[str, str]:
    """By the region's key. A copy of the cell takes the density alone, which a spreadsheet can compute with."""
    cells = {}
    for result in antenna.result.regions:
        density = density_text(antenna.result, result.level) if result.level else "Conceded"
        html = f"<b>{density}</b><span>{_verdicts(antenna, result)}</span>"
        cells[result.key] = _dialog_cell(antenna, "working", result.key, html, f' data-text="{escape(density)}"')
    return cells


def _verdicts(antenna: AntennaStudy, result: RegionResult) -> str:
    if result.level is None or result.cautious is None:
        limits = result.concession.limits_exceeded if result.concession else "both limits"
        return f'<small class="exceeds">Exceeds {limits}</small>'
    lines = []
    for tier in Tier:
        css, verdict = ("exceeds", "Exceeds") if result.exceeds(tier) else ("", "Within")
        lines.append(f'<small class="{css}">{verdict} {tier.label}, {percent(result.level.share[tier])}</small>')
    if any(result.exceeds_only_conservatively(tier) for tier in Tier):
        conservative = f"{density_text(antenna.result, result.cautious)} with {conservative_basis(result)}"
        lines.append(f'<small class="exceeds conservative">{conservative}: needs a measure</small>')
    return "".join(lines)


def protection_cell(antenna: AntennaStudy, requirements: Sequence[ProtectionRequirement], *, editable: bool) -> str:
    """For the requirements of one region."""
    html = " ".join(map(_protection, requirements))
    if not editable:
        return f'<td class="fixed">{html}</td>'
    return _dialog_cell(antenna, "protection", requirements[0].region.key, html)


def _protection(requirement: ProtectionRequirement) -> str:
    missing = '<span class="pill open">Needs a measure</span>' if requirement.unmet else ""
    return f"<small>For {requirement.tier.people}: {escape(measure_labels([requirement]))} {missing}</small>"
