"""Frozen dataclasses to and from the JSON that the database holds."""

import hashlib
from typing import Any, TypeVar

import msgspec

Record = TypeVar("Record")


def to_json(record: object) -> Any:
    return msgspec.json.decode(msgspec.json.encode(record))


def from_json(data: Any, record_type: type[Record]) -> Record:
    return msgspec.convert(data, record_type, str_keys=True)


def digest_of(record: object) -> str:
    """The same for equal records, whatever order a database gives their keys."""
    return hashlib.sha256(msgspec.json.encode(record, order="sorted")).hexdigest()
