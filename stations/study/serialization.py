"""Frozen dataclasses to and from the JSON that the database holds."""

import dataclasses
import hashlib
import json
import operator
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, reduce
from types import GenericAlias, NoneType
from typing import Any, TypeVar, cast

import msgspec
from msgspec import inspect

from radhaz_site.core.refusals import RefusedError

Record = TypeVar("Record")

_SEQUENCES = (inspect.ListType, inspect.VarTupleType, inspect.SetType, inspect.FrozenSetType)
_SCALARS = (inspect.FloatType, inspect.IntType, inspect.StrType, inspect.BoolType, inspect.NoneType, inspect.EnumType)
_SEEN_INTO = (*_SCALARS, *_SEQUENCES, inspect.UnionType, inspect.TupleType, inspect.DictType, inspect.DataclassType)


class StoredDataError(RefusedError, msgspec.ValidationError):
    """Stored data that this release cannot read in full."""

    def __init__(self, cause: str) -> None:
        super().__init__(
            f"Stored data could not be read: {cause}. It may come from a later release of RadHaz, or have been "
            "changed outside it. Nothing was changed."
        )


def to_json(record: object) -> Any:
    return msgspec.json.decode(msgspec.json.encode(record))


def to_text(record: object) -> str:
    return msgspec.json.encode(record).decode()


def from_text(text: str, record_type: type[Record]) -> Record:
    """As `from_json`, without building the plain values first."""
    if not hasattr(record_type, "READABLE_FORMATS"):
        with suppress(msgspec.DecodeError):
            msgspec.json.decode(text, type=_known_keys(cast(Any, record_type)))
            return msgspec.json.decode(text, type=record_type)
    return from_json(json.loads(text), record_type)


def from_json(data: Any, record_type: type[Record]) -> Record:
    """Raises StoredDataError for an unknown format, an unknown key, or a value of the wrong type.

    Skipping an unknown key would put a default in place of what was stored. A record type that has a `format`
    field lists the ones that it reads in `READABLE_FORMATS`, and converts older ones in `in_current_format`.
    """
    data = _in_current_format(data, record_type)
    try:
        record = msgspec.convert(data, record_type, str_keys=True)
    except msgspec.ValidationError as error:
        raise StoredDataError(str(error)) from error
    # This is much quicker than looking for the key.
    with suppress(msgspec.ValidationError):
        msgspec.convert(data, _known_keys(cast(Any, record_type)))
        return record
    unknown = next(_unknown_keys(data, _type_info(cast(Any, record_type))), None)
    if unknown is not None:
        raise StoredDataError(f"the key “{unknown}” is not known")
    return record


def digest_of(record: object) -> str:
    """The same for equal records, whatever order a database gives their keys, and whichever release stored them."""
    return hashlib.sha256(msgspec.json.encode(_with_every_field(record), order="sorted")).hexdigest()


def _with_every_field(value: Any) -> Any:
    """A record that was stored before a field was added loads with its default, but would encode without it."""
    if isinstance(value, float | str | None):
        return value
    if isinstance(value, dict):
        return {key: _with_every_field(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_with_every_field(each) for each in value]
    if not dataclasses.is_dataclass(value) or _is_always_whole(value.__class__):
        return value
    return {
        name: getattr(value, name) if is_whole else _with_every_field(getattr(value, name))
        for name, is_whole in _fields_of(value.__class__)
    }


@cache
def _fields_of(record_type: Any) -> tuple[tuple[str, bool], ...]:
    """Each field's name, and whether nothing in it can have been left to a default."""
    return tuple((field.name, _is_always_whole(cast(Any, field.type))) for field in dataclasses.fields(record_type))


@cache
def _is_always_whole(record_type: Any) -> bool:
    try:
        return _has_no_defaults(_type_info(record_type))
    except (NameError, TypeError):
        # A record that is only ever digested need not be one that could be loaded.
        return False


def _has_no_defaults(expected: inspect.Type, within: tuple[int, ...] = ()) -> bool:
    """`within` has the ids of the types around this one, as a record may hold another of its own type."""
    if id(expected) in within or not isinstance(expected, _SEEN_INTO):
        return False
    inner = (_has_no_defaults(each, (*within, id(expected))) for each in _inner_types(expected))
    return all(field.required for field in _fields(expected)) and all(inner)


def _fields(expected: inspect.Type) -> tuple[inspect.Field, ...]:
    return expected.fields if isinstance(expected, inspect.DataclassType) else ()


def _inner_types(expected: inspect.Type) -> tuple[inspect.Type, ...]:
    if isinstance(expected, inspect.UnionType):
        return expected.types
    if isinstance(expected, inspect.TupleType):
        return expected.item_types
    if isinstance(expected, inspect.DictType):
        return (expected.value_type,)
    if isinstance(expected, _SEQUENCES):
        return (expected.item_type,)
    return tuple(field.type for field in _fields(expected))


@cache
def _known_keys(record_type: Any) -> Any:
    """A type that takes any values, but only the keys that the record's dataclasses have."""
    return _strict_shape(_type_info(record_type))


def _strict_shape(expected: inspect.Type, within: tuple[int, ...] = ()) -> Any:
    if id(expected) in within:
        # A record inside one of its own type fits no shape, and so is searched key by key.
        return NoneType
    inner = [_strict_shape(each, (*within, id(expected))) for each in _inner_types(expected)]
    if isinstance(expected, inspect.DataclassType):
        fields = [(field.name, shape, None) for field, shape in zip(expected.fields, inner, strict=True)]
        return msgspec.defstruct(expected.cls.__name__, fields, forbid_unknown_fields=True, gc=False)
    if not (shapes := [each for each in inner if each is not Any]):
        return Any
    if isinstance(expected, inspect.UnionType):
        return reduce(operator.or_, shapes) | None
    if isinstance(expected, inspect.TupleType):
        return GenericAlias(tuple, tuple(inner))
    return GenericAlias(dict, (Any, *inner)) if isinstance(expected, inspect.DictType) else GenericAlias(list, inner[0])


def _in_current_format(data: Any, record_type: Any) -> Any:
    readable = getattr(record_type, "READABLE_FORMATS", None)
    if not readable or not isinstance(data, dict):
        return data
    name = record_type.__name__.lower()
    if data.get("format") not in readable:
        stored = f"format {data['format']!r}" if "format" in data else "no format"
        known = " and ".join(f"format {each}" for each in readable)
        raise StoredDataError(f"the {name} has {stored}, and this release reads {known}")
    try:
        return record_type.in_current_format(data)
    except (AttributeError, KeyError, TypeError) as error:
        raise StoredDataError(f"the {name} is not complete for format {data['format']}") from error


@cache
def _type_info(record_type: Any) -> inspect.Type:
    return inspect.type_info(record_type)


def _unknown_keys(data: Any, expected: inspect.Type) -> Iterator[str]:
    """The dotted path of each key that no dataclass field takes."""
    if isinstance(expected, inspect.UnionType):
        for member in expected.types:
            yield from _unknown_keys(data, member)
        return
    for name, value, value_type in _members(data, expected):
        if value_type is None:
            yield name
        elif isinstance(value, dict | list | tuple):
            yield from (f"{name}.{path}" for path in _unknown_keys(value, value_type))


def _members(data: Any, expected: inspect.Type) -> list[tuple[Any, Any, inspect.Type | None]]:
    """The name or index, value and expected type of each member. An unknown key has no type."""
    if isinstance(data, dict):
        if isinstance(expected, inspect.DataclassType):
            types = {field.name: field.type for field in expected.fields}
            return [(name, value, types.get(name)) for name, value in data.items()]
        if isinstance(expected, inspect.DictType):
            return [(name, value, expected.value_type) for name, value in data.items()]
    elif isinstance(data, list | tuple):
        if isinstance(expected, _SEQUENCES):
            return [(index, value, expected.item_type) for index, value in enumerate(data)]
        if isinstance(expected, inspect.TupleType):
            return list(zip(range(len(data)), data, expected.item_types, strict=True))
    return []
