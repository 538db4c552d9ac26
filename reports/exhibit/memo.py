"""The one-page memo on a study that was checked."""

import re
from datetime import date

from stations.audit.report import Audit
from stations.exposure import citations
from stations.exposure.display import megahertz, shortened
from stations.presentation.history import describe_entered_inputs
from stations.presentation.verdicts import upper_first
from stations.study import AntennaStudy, StationDetails

from .document import long_date
from .pdf.characters import with_field_names
from .templating import own_styles, render_template
from .typed_text import station_fields

_MAX_UNCROWDED_CHARACTERS = 900


def memo_html(details: StationDetails, antenna: AntennaStudy, audit: Audit, by: str, on: date) -> str:
    """Causes are numbered and given once, so that thirteen wrong figures still fit the page."""
    causes = list(dict.fromkeys(figure.cause for figure in audit.figures if figure.cause))
    names = (details.station, details.applicant, details.call_sign, details.file_number)
    inputs = "; ".join(
        f"{_in_a_sentence(what)} {shortened(value, 40)}"
        for what, value in describe_entered_inputs(antenna.inputs).items()
    )
    title_block = {
        "Study of": " · ".join(shortened(each, 70) for each in names if each),
        "Frequency": megahertz(audit.frequency_mhz) if len(antenna.inputs.frequencies) > 1 else "",
        "Inputs": upper_first(inputs),
        "Checked by": f"{by}, {long_date(on)}",
    }
    remarks = [*causes, *audit.conventions, *(each.message for each in audit.warnings)]
    context = {
        "document_title": "Check of a filed study",
        "title_block": [(label, value) for label, value in title_block.items() if value],
        "own_styles": own_styles("memo"),
        "audit": audit,
        "rows": [(figure, causes.index(figure.cause) + 1 if figure.cause else "") for figure in audit.figures],
        "causes": causes,
        "warnings": audit.warnings,
        "crowded": sum(map(len, remarks)) > _MAX_UNCROWDED_CHARACTERS,
        "cite": citations,
    }
    html = render_template("memo", context)
    return with_field_names(html, lambda: [*station_fields(details, [antenna]), ("Your name", by)])


def _in_a_sentence(label: str) -> str:
    """Abbreviations such as EIRP and MHz keep their capitals."""
    return re.sub(r"\b[A-Z][a-z]+\b", lambda word: word[0].lower(), label)
