"""An OpenAPI document as the dataclasses that the page shows."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.utils.safestring import SafeString
from django.utils.text import capfirst, slugify

from .curl import curl_command
from .fields import Field, Node, field, fields_of, schema_anchor, type_of
from .markup import code, joined, prose

_UNTAGGED = "Other operations"


@dataclass(frozen=True)
class Body:
    """`fields` are those of an object that has no schema to link to."""

    type: SafeString
    description: SafeString
    fields: tuple[Field, ...]


@dataclass(frozen=True)
class Response:
    status: str
    body: Body
    headers: tuple[Field, ...]


@dataclass(frozen=True)
class Operation:
    anchor: str
    method: str
    path: str
    summary: str
    description: SafeString
    parameters: tuple[Field, ...]
    body: Body | None
    responses: tuple[Response, ...]
    curl: str


@dataclass(frozen=True)
class Section:
    anchor: str
    title: str
    description: SafeString
    operations: tuple[Operation, ...]


@dataclass(frozen=True)
class Schema:
    anchor: str
    name: str
    type: SafeString
    description: SafeString
    fields: tuple[Field, ...]


@dataclass(frozen=True)
class Reference:
    description: SafeString
    sections: tuple[Section, ...]
    schemas: tuple[Schema, ...]


def read_reference(document: Node, origin: str) -> Reference:
    """`origin`, such as https://radhaz.example.com, begins the address in each curl command."""
    schemas = document.get("components", {}).get("schemas", {})
    return Reference(
        description=prose(document["info"].get("description", "")),
        sections=tuple(_sections(document, origin, schemas)),
        schemas=tuple(_schema(name, schemas[name]) for name in sorted(schemas, key=str.casefold)),
    )


def _sections(document: Node, origin: str, schemas: Node) -> Iterator[Section]:
    """One for each tag, with the tags that the document describes first."""
    descriptions = {tag["name"]: tag.get("description", "") for tag in document.get("tags", ())}
    by_tag: dict[str, list[Operation]] = {tag: [] for tag in descriptions}
    for path, methods in document["paths"].items():
        for method, operation in methods.items():
            tag = next(iter(operation.get("tags", ())), _UNTAGGED)
            by_tag.setdefault(tag, []).append(_operation(method.upper(), origin, path, operation, schemas))
    for tag, operations in by_tag.items():
        if operations:
            yield Section(f"tag-{slugify(tag)}", capfirst(tag), prose(descriptions.get(tag, "")), tuple(operations))


def _operation(method: str, origin: str, path: str, operation: Node, schemas: Node) -> Operation:
    responses = {str(status): response for status, response in operation["responses"].items()}
    return Operation(
        anchor=slugify(f"{method} {path.replace('/', ' ').replace('.', ' ')}"),
        method=method,
        path=path,
        summary=operation.get("summary") or f"{method} {path}",
        description=prose(operation.get("description", "")),
        parameters=tuple(_parameter(each["name"], each, each["in"]) for each in operation.get("parameters", ())),
        body=_body(operation["requestBody"]) if "requestBody" in operation else None,
        responses=tuple(_response(status, responses[status]) for status in sorted(responses)),
        curl=curl_command(method, origin + path, operation, schemas),
    )


def _parameter(name: str, parameter: Node, place: str) -> Field:
    schema = dict(parameter.get("schema", {}))
    if "description" in parameter:
        schema["description"] = parameter["description"]
    return field(name, schema, required=parameter.get("required", False), place=place)


def _response(status: str, response: Node) -> Response:
    headers = tuple(_parameter(name, header, "header") for name, header in response.get("headers", {}).items())
    return Response(status, _body(response), headers)


def _body(holder: Node) -> Body:
    schemas = {media_type: media.get("schema", {}) for media_type, media in holder.get("content", {}).items()}
    types = (type_of(schema) if kind == "application/json" else code(kind) for kind, schema in schemas.items())
    fields = tuple(each for schema in schemas.values() for each in fields_of(schema))
    return Body(joined(" or ", types), prose(holder.get("description", "")), fields)


def _schema(name: str, schema: Node) -> Schema:
    description = prose(schema.get("description", ""))
    return Schema(schema_anchor(name), name, type_of(schema), description, tuple(fields_of(schema)))
