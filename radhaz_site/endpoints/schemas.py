"""Reading requests strictly. A key that is misspelled or repeated is refused, as a default would take its place."""

import json
from collections import Counter
from collections.abc import Collection
from datetime import datetime
from difflib import get_close_matches
from typing import Annotated, Any, NoReturn

from django.http import HttpRequest
from ninja.parser import Parser
from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, model_validator
from pydantic_core import PydanticCustomError

LARGEST_ID = 2**63 - 1
_LONGEST_KEY_SHOWN = 60
_YEARS = range(1970, 9000)


def refuse_value(message: str, code: str = "invalid_value", **context: Any) -> NoReturn:
    """For a validator. The message is no template, since it may quote what was sent."""
    raise PydanticCustomError(code, "{message}", {**context, "message": printable(message)})


def printable(text: str) -> str:
    return text.encode(errors="backslashreplace").decode()


def unknown_key_message(key: str, known: Collection[str]) -> str:
    near = get_close_matches(key[:_LONGEST_KEY_SHOWN].lower(), known, n=1)
    return "This key is not known here." + (f" Did you mean “{near[0]}”?" if near else "")


class Body(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, sent: Any) -> Any:
        for key in sent if isinstance(sent, dict) else ():
            if key not in cls.model_fields:
                message = unknown_key_message(key, cls.model_fields)
                refuse_value(message, "unknown_key", key=printable(key[:_LONGEST_KEY_SHOWN]))
        return sent


class Answer(BaseModel):
    model_config = ConfigDict(defer_build=True)


def _moment(text: Any) -> datetime:
    try:
        moment = datetime.fromisoformat(text)
    except (TypeError, ValueError):
        moment = None
    if moment is None or moment.tzinfo is None or moment.year not in _YEARS:
        refuse_value("Give a time since 1970 with its zone, such as 2026-03-04T15:00:00Z. In a URL, + is %2B.")
    return moment


Id = Annotated[int, Field(ge=1, le=LARGEST_ID)]
Moment = Annotated[datetime, BeforeValidator(_moment)]


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(values := dict(pairs)) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise ValueError(f"The key “{key[:_LONGEST_KEY_SHOWN]}” is given twice.")
    return values


def _not_a_number(word: str) -> NoReturn:
    raise ValueError(f"{word} is not a number in JSON. Leave the key out, or send null.")


def _whole_number(digits: str) -> int | float:
    """Too many digits for an id are a float, and so get the message of the field that they were sent for."""
    return int(digits) if len(digits) <= len(str(LARGEST_ID)) else float(digits)


class StrictJsonParser(Parser):
    def parse_body(self, request: HttpRequest) -> Any:
        try:
            return json.loads(
                request.body, object_pairs_hook=_without_repeats, parse_constant=_not_a_number, parse_int=_whole_number
            )
        except UnicodeDecodeError:
            raise ValueError("It is not in UTF-8.") from None
        except RecursionError:
            raise ValueError("It is nested too deeply.") from None
