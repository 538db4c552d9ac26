import json
import re
import subprocess

import pytest

from radhaz_site.api.reference.fields import field, fields_of, type_of
from radhaz_site.api.reference.markup import prose
from radhaz_site.api.reference.outline import read_reference
from tests.helpers import text_of

NUMBER, NULL, DISH = {"type": "number"}, {"type": "null"}, {"$ref": "#/components/schemas/Dish"}


@pytest.mark.parametrize(
    ("schema", "words"),
    [
        ({}, "any value"),
        ({"type": "string", "format": "date-time"}, "string (date-time)"),
        ({"anyOf": [{"type": "array", "items": NUMBER}, NULL]}, "array of number or null"),
        ({"type": "array", "items": {"anyOf": [NUMBER, NULL]}}, "array of (number or null)"),
        ({"type": "array", "prefixItems": [NUMBER, DISH]}, "[number, Dish]"),
        ({"type": "object", "additionalProperties": DISH}, "map from string to Dish"),
        ({"type": "object", "additionalProperties": True}, "object"),
        ({"enum": ["within", "<open>"]}, '"within" or "<open>"'),
        ({"const": False}, "false"),
    ],
)
def test_a_type_is_put_in_words(schema, words):
    assert text_of(type_of(schema)) == words


def test_limits_are_found_inside_a_choice_and_a_default_of_zero_is_shown():
    schema = {"anyOf": [{"type": "number", "exclusiveMinimum": 0, "maximum": 100.0}, NULL], "default": 0}
    assert field("loss_db", schema, required=False).limits == "Over 0. At most 100. Default: <code>0</code>."


def test_the_fields_of_unnamed_objects_are_listed_under_their_parent():
    band = {"type": "object", "properties": {"mhz": NUMBER}, "required": ["mhz"]}
    schema = {"properties": {"bands": {"type": "array", "items": band}, "main": {"anyOf": [band, NULL]}}}
    assert [(each.name, each.required) for each in fields_of(schema)] == [
        ("bands", False),
        ("bands[].mhz", True),
        ("main", False),
        ("main.mhz", True),
    ]


def test_a_description_keeps_paragraphs_lists_and_code_and_is_otherwise_text():
    assert prose("Send `<a>`\nor <b>.\n\nEither:\n- one\n  line\n- a ` alone") == (
        "<p>Send <code>&lt;a&gt;</code> or &lt;b&gt;.</p><p>Either:</p><ul><li>one line</li><li>a ` alone</li></ul>"
    )


def test_a_shell_reads_the_curl_command_as_it_was_meant():
    name = "O'Hare $HOME `id`, with a name that is long enough to spread the body over several lines"
    dish = {"properties": {"name": {"examples": [name]}, "size": NUMBER, "gain": NUMBER}, "required": ["size"]}
    operation = {
        "parameters": [
            {"name": "dish_id", "in": "path", "required": True},
            {"name": "version", "in": "query", "required": True},
            {"name": "page", "in": "query"},
            {"name": "Idempotency-Key", "in": "header", "required": True},
        ],
        "requestBody": {"content": {"application/json": {"schema": DISH}}},
        "responses": {200: {"content": {"application/pdf": {}}}},
    }
    document = {"info": {}, "paths": {"/d/{dish_id}/": {"put": operation}}, "components": {"schemas": {"Dish": dish}}}
    command = read_reference(document, "https://example.com").sections[0].operations[0].curl
    print_arguments = r'curl() { printf "%s\0" "$@"; }; TOKEN=t DISH_ID=7 VERSION=2 IDEMPOTENCY_KEY=k; '
    printed = subprocess.check_output(["sh", "-c", print_arguments + command], text=True).split("\0")
    assert json.loads(printed.pop(10)) == {"name": name, "size": 1}
    assert printed == [
        *("-X", "PUT", "https://example.com/d/7/?version=2", "-H", "Authorization: Bearer t"),
        *("-H", "Idempotency-Key: k", "-H", "Content-Type: application/json", "-d", "--fail", "-o", "exhibit.pdf", ""),
    ]


def test_the_page_shows_every_operation_and_schema_and_each_link_leads_to_one(staff):
    document = staff.client.get("/api/v1/openapi.json").json()
    page = staff.client.get("/api/v1/docs").content.decode()
    entries = dict(re.findall(r'<article id="([^"]+)"(.*?)</article>', page, re.DOTALL))
    texts = [text_of(entry) for entry in entries.values()]
    for path, methods in document["paths"].items():
        for method, operation in methods.items():
            [text] = [each for each in texts if f"{operation['summary']} {method.upper()} {path} " in each]
            parameters = [f"{each['name']} in {each['in']}" for each in operation["parameters"]]
            for part in (*parameters, *operation["responses"], "curl ", "http://testserver/api/v1/"):
                assert part in text, (method, path)
    for name, schema in document["components"]["schemas"].items():
        assert re.findall(r"<dt>\s*<code>(\w+)<", entries[f"schema-{name}"]) == list(schema.get("properties", ()))
    anchors = re.findall(r' id="([^"]+)"', page)
    assert len(anchors) == len(set(anchors))
    assert set(entries) <= set(re.findall(r'href="#([^"]+)"', page)) <= set(anchors)
