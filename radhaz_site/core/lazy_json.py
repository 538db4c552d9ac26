"""JSON columns that are decoded only when they are read.

A row keeps each column's text until then, so a column of megabytes costs little to load and to save unchanged. To
everything else, migrations included, these are ordinary JSON fields.
"""

import json
from collections.abc import Iterator
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, TypeVar

import msgspec
from django.db import models
from django.db.models.expressions import Col
from django.db.models.query import ModelIterable
from django.db.models.query_utils import DeferredAttribute

Row = TypeVar("Row", bound=models.Model)

_is_building_a_row = ContextVar("is_building_a_row", default=False)


@dataclass(frozen=True)
class JsonText:
    text: str


class _DecodedWhenRead(DeferredAttribute):
    def __get__(self, instance: Any, cls: Any = None) -> Any:
        value = super().__get__(instance, cls)
        if isinstance(value, JsonText):
            # The reader may change it in place, so the text no longer stands for it.
            value = instance.__dict__[self.field.attname] = json.loads(value.text)
        return value

    def __set__(self, instance: Any, value: Any) -> None:
        instance.__dict__[self.field.attname] = value


class _TextEncoder(json.JSONEncoder):
    def encode(self, value: Any) -> str:
        return value.text if isinstance(value, JsonText) else super().encode(value)


class LazyJSONField(models.JSONField):
    """May also be assigned a `JsonText`."""

    descriptor_class = _DecodedWhenRead

    def deconstruct(self) -> Any:
        name, _, arguments, options = super().deconstruct()
        return name, "django.db.models.JSONField", arguments, options

    def from_db_value(self, value: Any, expression: Any, connection: Any) -> Any:
        if isinstance(value, str) and isinstance(expression, Col) and _is_building_a_row.get():
            return JsonText(value)
        return super().from_db_value(value, expression, connection)

    def pre_save(self, model_instance: models.Model, add: bool) -> Any:
        return _as_held(model_instance, self.attname)

    def get_db_prep_value(self, value: Any, connection: Any, prepared: bool = False) -> Any:
        if isinstance(value, JsonText):
            return connection.ops.adapt_json_value(value, _TextEncoder)
        return super().get_db_prep_value(value, connection, prepared)


class _RowsWithText(ModelIterable):  # type: ignore[type-arg]
    def __iter__(self) -> Iterator[Any]:
        # An annotation that copies a column has no descriptor to decode it.
        rows, is_lazy = super().__iter__(), not self.queryset.query.annotations
        while True:
            token = _is_building_a_row.set(is_lazy)
            try:
                row = next(rows, None)
            finally:
                _is_building_a_row.reset(token)
            if row is None:
                return
            yield row


class LazyJSONManager(models.Manager[Row]):
    """Only whole rows keep the text: `values` and `values_list` decode as usual."""

    def get_queryset(self) -> models.QuerySet[Row]:
        rows = super().get_queryset()
        rows._iterable_class = _RowsWithText
        return rows


def _as_held(row: models.Model, column: str) -> Any:
    return row.__dict__[column] if column in row.__dict__ else getattr(row, column)


def text_in(row: models.Model, column: str) -> str:
    """What the column holds now, as JSON."""
    value = _as_held(row, column)
    return value.text if isinstance(value, JsonText) else msgspec.json.encode(value).decode()
