"""Fields of a request, made from the descriptions of the inputs and read by the pages' own parser."""

import math
from collections.abc import Collection, Mapping
from functools import partial
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, Field, PlainValidator, WithJsonSchema, create_model

from radhaz_site.endpoints.schemas import Answer, Body, refuse_value
from stations.exposure.description import Input, Kind, Value, inputs_of
from stations.exposure.display import NBSP, listed
from stations.exposure.errors import value_problem
from stations.typed.formulas import read_typed
from stations.typed.numbers import Exact, UnreadableError
from stations.typed.values import clean_text, read_value, write_value


def plain_spaces(text: str) -> str:
    return text.replace(NBSP, " ")


def _number(spec: Input, number: float) -> Value:
    """A program's number is in its key's unit. Where a page would take 65 for 65%, this refuses."""
    if not math.isfinite(number):
        raise UnreadableError(f"{spec.label} must be a finite number.")
    value = read_value(spec, Exact(write_value(spec, float(number))))
    if problem := value_problem(spec, number):
        raise UnreadableError(problem)
    return value


def _choice(spec: Input, sent: Any) -> Value:
    for choice in spec.choices:
        if choice.value == sent:
            return choice.value
    raise UnreadableError(f"{spec.label} must be {listed([str(each.value) for each in spec.choices], 'or')}.")


def _value(spec: Input, sent: Any) -> Value:
    if sent is None:
        return spec.default
    if spec.kind is Kind.CHOICE:
        return _choice(spec, sent)
    if spec.kind is Kind.FLAG:
        if isinstance(sent, bool):
            return sent
        raise UnreadableError("This must be true or false.")
    if isinstance(sent, str):
        return read_typed(spec, sent)
    if spec.is_text:
        raise UnreadableError(f"{spec.label} must be text, in quotation marks.")
    if isinstance(sent, int | float) and not isinstance(sent, bool):
        return _number(spec, sent)
    raise UnreadableError(f"{spec.label} must be a number, or text that gives a number and its unit.")


def _read(spec: Input, is_required: bool, sent: Any) -> Value:
    try:
        value = _value(spec, sent)
    except UnreadableError as error:
        refuse_value(plain_spaces(str(error)))
    if is_required and value in (None, ""):
        refuse_value(f"Give the {spec.label[0].lower()}{spec.label[1:]}.", "empty")
    return value


def _json_types(spec: Input) -> list[dict[str, Any]]:
    if spec.kind is Kind.FLAG:
        return [{"type": "boolean"}]
    if spec.kind is Kind.CHOICE:
        values = [each.value for each in spec.choices]
        return [{"type": "string" if isinstance(values[0], str) else "integer", "enum": values}]
    if spec.is_text:
        return [{"type": "string"}]
    bounds = {"minimum": 0 if spec.zero_means_none else spec.low, "maximum": spec.high}
    number = {"type": "integer" if spec.kind is Kind.COUNT else "number"}
    return [number | {key: bound for key, bound in bounds.items() if math.isfinite(bound)}, {"type": "string"}]


def _description(spec: Input) -> str:
    """The default is in words, since a generated client would send a schema's default with every change."""
    sentences = [each if each.endswith((".", "?")) else f"{each}." for each in (spec.heading, spec.help) if each]
    if spec.is_text:
        sentences.append(f"At most {spec.max_length:,} characters.")
    if spec.default and spec.kind is not Kind.FLAG:
        sentences.append(f"A new record, or null, has `{write_value(spec, spec.default)}`.")
    return plain_spaces(" ".join(sentences))


def typed(spec: Input, *, is_required: bool = False) -> Any:
    """The type of one field. Null puts back the input's default, unless a value is required."""
    types = _json_types(spec) + ([] if is_required else [{"type": "null"}])
    schema = {"anyOf": types} if len(types) > 1 else types[0]
    reader = PlainValidator(partial(_read, spec, is_required))
    return Annotated[Any, reader, WithJsonSchema(schema), Field(description=_description(spec))]


def fields_of(
    *record_types: type, required: Collection[str] = (), partly: bool = False, base: type[BaseModel] = Body
) -> Any:
    """A base class with a field for each described input. With `partly`, a required one may be left as it is."""
    fields: dict[str, Any] = {
        name: (typed(spec, is_required=name in required), ... if name in required and not partly else None)
        for record_type in record_types
        for name, spec in inputs_of(record_type).items()
    }
    return create_model("DescribedFields", __base__=base, **fields)


def sent_values(body: BaseModel, record_type: type) -> dict[str, Any]:
    """Those of the record's inputs that the request names."""
    return {name: getattr(body, name) for name in inputs_of(record_type) if name in body.model_fields_set}


def stored_fields(specs: Mapping[str, Input]) -> Any:
    """A base class for an answer that has each of these inputs."""
    fields: dict[str, Any] = {
        name: (float | None if spec.is_numeric else str, Field(description=f"{spec.heading}."))
        for name, spec in specs.items()
    }
    return create_model("StoredFields", __base__=Answer, **fields)


def _query_text(text: str) -> str:
    try:
        return clean_text(text)
    except UnreadableError as error:
        refuse_value(str(error))


QueryText = Annotated[str, Field(max_length=300), AfterValidator(_query_text)]
