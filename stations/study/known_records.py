"""The record that a stored text stands for, decoded once however many requests read that text."""

import hashlib
from typing import Any, TypeVar, cast

from stations.exposure.memo import Memo

from .serialization import from_text, to_text

Record = TypeVar("Record")

# In characters. A station of the largest size has five and a half million.
_RECORDS = Memo[Any](16_000_000)
# What a small record and its entry take in memory, beyond its text.
_LEAST_WEIGHT = 500


def _key(text: str, record_type: object) -> tuple[object, bytes]:
    return record_type, hashlib.sha256(text.encode()).digest()


def known_record(text: str, record_type: type[Record]) -> Record:
    """Raises StoredDataError, as `from_json` does."""
    record = _RECORDS.get(_key(text, record_type), lambda: from_text(text, record_type), len(text) + _LEAST_WEIGHT)
    return cast(Record, record)


def known_text(record: Record, record_type: type[Record]) -> str:
    """The text to store, which then needs no decoding. The record must be just as it would load: 5.0, and not 5."""
    text = to_text(record)
    _RECORDS.keep(_key(text, record_type), record, len(text) + _LEAST_WEIGHT)
    return text
