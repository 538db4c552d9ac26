"""What the checks report."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum


class Severity(StrEnum):
    ERROR = "error"
    WARNING = "warning"


@dataclass(frozen=True)
class Finding:
    code: str
    severity: Severity
    field: str
    message: str
    frequency_index: int | None = None


def error(code: str, field: str, message: str, frequency_index: int | None = None) -> Finding:
    return Finding(code, Severity.ERROR, field, message, frequency_index)


def warning(code: str, field: str, message: str, frequency_index: int | None = None) -> Finding:
    return Finding(code, Severity.WARNING, field, message, frequency_index)


class RefusedInputError(ValueError):
    def __init__(self, findings: Iterable[Finding]) -> None:
        self.findings = tuple(findings)
        super().__init__(" ".join(finding.message for finding in self.findings))


def raise_if_errors(errors: Iterable[Finding]) -> None:
    if found := tuple(errors):
        raise RefusedInputError(found)


# Released under this name.
refuse_any = raise_if_errors
