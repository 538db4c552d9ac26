"""Forms whose one action rests on all that their user saw."""

from typing import Any

from django import forms

from stations.exposure.findings import error, raise_if_errors
from stations.study.serialization import digest_of


def remember_seen(form: forms.Form, record: Any) -> None:
    form.fields["seen"] = forms.CharField(widget=forms.HiddenInput, required=False, initial=digest_of(record))


def check_seen(form: forms.Form, record: Any, what: str) -> None:
    """Call it under the station's lock. Once refused, the form goes through when it is sent again."""
    if form.data.get("seen") != digest_of(record):
        form.data = form.data.copy()  # type: ignore[attr-defined]
        form.data["seen"] = digest_of(record)
        message = f"Someone changed {what} after you opened this, so nothing was saved. Check it, then try again."
        raise_if_errors([error("changed_meanwhile", "", message)])
