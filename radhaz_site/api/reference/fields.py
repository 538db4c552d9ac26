"""A JSON Schema in words: its type, its limits and its fields."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from django.utils.html import format_html
from django.utils.safestring import SafeString

from .markup import code, joined, prose

Node = Mapping[str, Any]

_LIMITS = {
    "minimum": "At least {}.",
    "exclusiveMinimum": "Over {}.",
    "maximum": "At most {}.",
    "exclusiveMaximum": "Under {}.",
    "minLength": "Length at least {}.",
    "maxLength": "Length at most {}.",
    "minItems": "Length at least {}.",
    "maxItems": "Length at most {}.",
}


@dataclass(frozen=True)
class Field:
    """A key of an object, or a parameter, whose `place` is the path, the query or a header."""

    name: str
    type: SafeString
    required: bool
    description: SafeString
    limits: SafeString
    place: str = ""


def schema_name(reference: Node) -> str:
    return str(reference["$ref"]).rpartition("/")[2]


def schema_anchor(name: str) -> str:
    return f"schema-{name}"


def alternatives(schema: Node) -> list[Node]:
    return list(schema.get("anyOf") or schema.get("oneOf") or ())


def type_of(schema: Node) -> SafeString:
    """Such as "array of Antenna", where the name is a link."""
    if "$ref" in schema:
        name = schema_name(schema)
        return format_html('<a href="#{}">{}</a>', schema_anchor(name), name)
    if "const" in schema or "enum" in schema:
        return joined(" or ", map(_literal, schema.get("enum") or [schema["const"]]))
    if choices := alternatives(schema):
        return joined(" or ", map(type_of, choices))
    if "allOf" in schema:
        return joined(" and ", map(type_of, schema["allOf"]))
    if "prefixItems" in schema:
        return format_html("[{}]", joined(", ", map(type_of, schema["prefixItems"])))
    if schema.get("items"):
        return format_html("array of {}", _as_one_term(schema["items"]))
    if isinstance(values := schema.get("additionalProperties"), dict) and values and "properties" not in schema:
        keys = schema.get("propertyNames", {})
        return format_html("map from {} to {}", _as_one_term({"type": "string", **keys}), _as_one_term(values))
    kind = schema.get("type", "any value")
    words = joined(" or ", [kind] if isinstance(kind, str) else kind)
    return format_html("{} ({})", words, schema["format"]) if "format" in schema else words


def _as_one_term(schema: Node) -> SafeString:
    """An array of (number or null) is not an array of number, or null."""
    is_choice = len(alternatives(schema) or schema.get("enum", ())) > 1
    return format_html("({})", type_of(schema)) if is_choice else type_of(schema)


def _literal(value: Any) -> SafeString:
    return code(json.dumps(value, ensure_ascii=False))


def _limits(schema: Node) -> Iterator[str]:
    for part in (schema, *alternatives(schema)):
        yield from (words.format(str(part[key]).removesuffix(".0")) for key, words in _LIMITS.items() if key in part)
        if "pattern" in part:
            yield format_html("Matches {}.", code(part["pattern"]))
    if schema.get("default") is not None:
        yield format_html("Default: {}.", _literal(schema["default"]))
    if schema.get("examples"):
        yield format_html("Example: {}.", _literal(schema["examples"][0]))


def field(name: str, schema: Node, *, required: bool, place: str = "") -> Field:
    description = prose(schema.get("description", ""))
    return Field(name, type_of(schema), required, description, joined(" ", _limits(schema)), place)


def fields_of(schema: Node, prefix: str = "") -> Iterator[Field]:
    """An object with no name of its own has its fields listed here, as `outer.inner` or `outer[].inner`."""
    for name, inner in schema.get("properties", {}).items():
        yield field(prefix + name, inner, required=name in schema.get("required", ()))
        yield from fields_of(inner, f"{prefix}{name}.")
    if schema.get("items"):
        yield from fields_of(schema["items"], f"{prefix.removesuffix('.')}[].")
    for choice in alternatives(schema):
        yield from fields_of(choice, prefix)
