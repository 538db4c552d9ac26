"""An operation as a curl command. What the reader must supply is a shell variable, such as $TOKEN."""

import json
import re
import shlex
from typing import Any
from urllib.parse import quote

from .fields import Node, alternatives, schema_name

_PLACEHOLDERS = {"string": "text", "integer": 1, "number": 1, "boolean": False, "array": [], "null": None}
_ONE_LINE_BODY_LENGTH = 80


def curl_command(method: str, url: str, operation: Node, schemas: Node) -> str:
    required = [each for each in operation.get("parameters", ()) if each.get("required")]
    path, query, headers = (
        {each["name"]: _variable(each["name"]) for each in required if each["in"] == place}
        for place in ("path", "query", "header")
    )
    url = re.sub(r"\{(\w+)\}", lambda name: path[name[1]], url)
    if query:
        url += "?" + "&".join(f"{quote(name)}={value}" for name, value in query.items())
    lines = [f'curl "{url}"' if method == "GET" else f'curl -X {method} "{url}"']
    lines += [f'-H "{name}: {value}"' for name, value in {"Authorization": "Bearer $TOKEN", **headers}.items()]
    if media := operation.get("requestBody", {}).get("content", {}).get("application/json"):
        lines += ['-H "Content-Type: application/json"', f"-d {shlex.quote(_body(media, schemas))}"]
    if any("application/pdf" in response.get("content", ()) for response in operation["responses"].values()):
        # Without --fail, an error's JSON would be saved as the PDF.
        lines.append("--fail -o exhibit.pdf")
    return " \\\n  ".join(lines)


def _variable(name: str) -> str:
    return "$" + re.sub(r"\W", "_", name).upper()


def _body(media: Node, schemas: Node) -> str:
    """A long object gets a line for each key."""
    if media.get("examples"):
        value = next(iter(media["examples"].values()))["value"]
    else:
        value = media["example"] if "example" in media else _example(media.get("schema", {}), schemas)
    if len(_json(value)) <= _ONE_LINE_BODY_LENGTH or not isinstance(value, dict):
        return _json(value)
    return "{\n" + ",\n".join(f"    {_json(key)}: {_json(inner)}" for key, inner in value.items()) + "\n  }"


def _json(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False)


def _example(schema: Node, schemas: Node) -> Any:
    """The schema's own example, or else the least that has its shape."""
    if given := schema.get("examples") or schema.get("enum"):
        return given[0]
    for key in ("example", "const", "default"):
        if schema.get(key) is not None:
            return schema[key]
    if "$ref" in schema:
        return _example(schemas[schema_name(schema)], schemas)
    if choices := alternatives(schema) or schema.get("allOf"):
        return _example(choices[0], schemas)
    if schema.get("minItems"):
        items = schema.get("prefixItems") or [schema.get("items", {}) for _ in range(schema["minItems"])]
        return [_example(item, schemas) for item in items]
    if (kind := str(schema.get("type"))) in _PLACEHOLDERS:
        return _PLACEHOLDERS[kind]
    return {
        name: _example(inner, schemas)
        for name, inner in schema.get("properties", {}).items()
        if name in schema.get("required", ()) or inner.get("examples")
    }
