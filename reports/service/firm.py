"""Changing the firm's settings."""

import hashlib
from collections.abc import Mapping
from typing import Any

from radhaz_site.accounts.models import User
from radhaz_site.core import history
from reports.models import Firm
from stations.exposure.measures import MEASURES


def _describe(firm: Firm) -> dict[str, str]:
    return {
        "Name": firm.name,
        "Address": firm.address,
        "Logo": f"image {hashlib.sha256(firm.logo_png).hexdigest()[:8]}" if firm.logo_png else "",
        "People may approve their own work": "yes" if firm.allows_self_approval else "no",
        **{f"Wording for {MEASURES[key].label.lower()}": text for key, text in firm.measure_wording.items()},
    }


def save_firm(firm: Firm, values: Mapping[str, Any], by: User) -> None:
    """Call it under the firm's lock."""
    before = _describe(firm)
    firm.name, firm.address = values["name"], values["address"]
    firm.allows_self_approval = values["allows_self_approval"]
    firm.measure_wording = {key: values[key] for key in MEASURES if values[key]}
    firm.logo_png = values["logo"] or (b"" if values.get("remove_logo") else firm.logo_png)
    firm.save()
    if changes := history.changes_between(before, _describe(firm)):
        history.event(by, "Changed the firm's settings", changes).save()
