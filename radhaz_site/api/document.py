"""The OpenAPI document. Ninja describes each request, and the operations' declarations add the answers."""

from typing import Any

from ninja import NinjaAPI
from pydantic.json_schema import GenerateJsonSchema, models_json_schema

from radhaz_site.endpoints.access import ANYONE
from radhaz_site.endpoints.addresses import PREFIX
from radhaz_site.endpoints.errors import Error
from radhaz_site.endpoints.operations import DECLARATIONS, Declaration
from radhaz_site.endpoints.schemas import Answer

_REFERENCE = "#/components/schemas/{model}"
_PDF = {"application/pdf": {"schema": {"type": "string", "format": "binary"}}}


class _WithoutDefaults(GenerateJsonSchema):
    """In an answer, a default only marks a key that may be absent."""

    def default_schema(self, schema: Any) -> dict[str, Any]:
        return self.generate_inner(schema["schema"])


def _json_of(model: type) -> dict[str, Any]:
    return {"application/json": {"schema": {"$ref": _REFERENCE.format(model=model.__name__)}}}


def _refusals(declared: Declaration, operation: dict[str, Any]) -> dict[int, str]:
    refusals = {
        401: "The token is missing, unknown, expired or revoked.",
        403: "The token's owner lacks the role" + (", or the token is read-only." if declared.writes else "."),
        422: "A value was refused. `problems` says which, and why.",
        503: "The database is busy, read-only or not answering.",
    }
    if "requestBody" in operation:
        refusals |= {400: "The body is not JSON.", 413: "The body is too large."}
    if any(each["in"] == "path" for each in operation["parameters"]):
        refusals[404] = "There is no such record."
    if declared.writes:
        refusals[409] = "The record has changed since it was read, or its state rules this out."
        refusals[507] = "The disk is full."
    elif 404 in refusals or "requestBody" in operation:
        refusals[409] = "This cannot be given now. `error` says why."
    return refusals


def _responses(declared: Declaration, operation: dict[str, Any]) -> dict[str, Any]:
    content = _json_of(declared.answer) if declared.answer else _PDF
    successes = (
        {200: "It was there already, and nothing changed.", 201: "Created."} if declared.creates else {200: "Done."}
    )
    responses = {status: {"description": text, "content": content} for status, text in successes.items()}
    for status, text in sorted(_refusals(declared, operation).items()):
        responses[status] = {"description": text, "content": _json_of(Error)}
    return {str(status): response for status, response in responses.items()}


def _who_may(declared: Declaration) -> str:
    if declared.roles == ANYONE:
        return "Any role may call it."
    who = f"It needs the role of {' or '.join(declared.roles)}"
    return f"{who}, and a token that may write." if declared.writes else f"{who}. A read-only token will do."


def _complete(operation: dict[str, Any]) -> None:
    declared = DECLARATIONS[operation["operationId"]]
    own_words = "" if operation["description"] == f"{operation['summary']}." else operation["description"]
    operation["description"] = f"{own_words}\n\n{_who_may(declared)}".strip()
    operation["responses"] = _responses(declared, operation)


def openapi_document(api: NinjaAPI) -> dict[str, Any]:
    document = dict(api.get_openapi_schema(path_prefix=PREFIX))
    for operations in document["paths"].values():
        for operation in operations.values():
            _complete(operation)
    answers: dict[type[Answer], None] = dict.fromkeys(
        [Error, *(each.answer for each in DECLARATIONS.values() if each.answer)]
    )
    _, described = models_json_schema(
        [(each, "validation") for each in answers], ref_template=_REFERENCE, schema_generator=_WithoutDefaults
    )
    # A query's fields are listed as parameters, so nothing refers to its own schema.
    of_requests = {name: each for name, each in document["components"]["schemas"].items() if not name.endswith("Query")}
    document["components"]["schemas"] = dict(sorted((described["$defs"] | of_requests).items()))
    return document
