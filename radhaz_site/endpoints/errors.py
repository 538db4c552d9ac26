"""The one shape of an error in the API, and the answer to each kind of exception."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, JsonResponse
from ninja import NinjaAPI
from ninja.errors import AuthenticationError, HttpError, ValidationError
from pydantic import Field

from radhaz_site.core.refusals import NotFoundError, RefusedError

from .schemas import Answer

_MAX_PROBLEMS = 50
_NO_TOKEN = "Send a token in the header “Authorization: Bearer TOKEN”. You can make one from your profile page."
# In place of pydantic's words, which name Python's types.
_WORDS_BY_TYPE = {
    "missing": "This is required.",
    "model_type": "This must be a JSON object.",
    "model_attributes_type": "This must be a JSON object.",
    "dict_type": "This must be a JSON object.",
    "list_type": "This must be a list.",
    "bool_type": "This must be true or false.",
    "int_type": "This must be a whole number.",
    "int_parsing": "This must be a whole number.",
    "float_type": "This must be a number.",
    "string_type": "This must be text, in quotation marks.",
}


class InputProblem(Answer):
    field: str = Field(description="Where it is in the request, such as `antennas[0].power_w`. It may be empty.")
    code: str
    message: str


class Error(Answer):
    """Every refusal has this shape. A request that is refused changes nothing."""

    error: str = Field(description="The cause, in words for a person.")
    code: str = Field(description="The cause, for a program, such as `invalid_input` or `stale_version`.")
    problems: list[InputProblem] = Field([], description="With `invalid_input`: each value that was refused.")
    version: int = Field(0, description="With `stale_version`: the station's version now.")
    existing_id: int = Field(0, description="With `name_taken`: the station that has the name.")


class ApiError(Exception):
    def __init__(self, status: int, code: str, message: str, **details: Any) -> None:
        super().__init__(message)
        self.status, self.code, self.details = status, code, details

    def response(self) -> JsonResponse:
        headers = {"WWW-Authenticate": "Bearer"} if self.status == 401 else {}
        return JsonResponse(
            {"error": str(self), "code": self.code, **self.details}, status=self.status, headers=headers
        )


def invalid_input(problems: Iterable[tuple[str, str, str]]) -> ApiError:
    """Each problem is a field, a code and a message."""
    listed = [{"field": field, "code": code, "message": message} for field, code, message in problems][:_MAX_PROBLEMS]
    words = " ".join(f"{each['field']}: {each['message']}" if each["field"] else each["message"] for each in listed)
    return ApiError(422, "invalid_input", words, problems=listed)


def no_token() -> ApiError:
    return ApiError(401, "unauthorized", _NO_TOKEN)


def _path(steps: Sequence[str | int]) -> str:
    return "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in steps).removeprefix(".")


def _problem(error: Mapping[str, Any]) -> tuple[str, str, str]:
    source, *steps = error["loc"]
    if source == "body":
        # The first step is the name of the view's argument.
        steps = steps[1:]
    if error["type"] == "unknown_key":
        steps.append(error["ctx"]["key"])
    if error["type"] == "missing" and not steps:
        return "", "missing", "Send a JSON object as the body of this request."
    message = _WORDS_BY_TYPE.get(error["type"], error["msg"].replace("Input should", "This must", 1))
    return _path(steps), error["type"], message if message.endswith((".", "?")) else f"{message}."


def _as_api_error(error: BaseException) -> ApiError:
    match error:
        case ApiError():
            return error
        case ValidationError():
            return invalid_input(map(_problem, error.errors))
        case AuthenticationError():
            return no_token()
        case HttpError():
            return ApiError(400, "bad_json", f"The body could not be read as JSON. {error.__cause__}")
        case PermissionDenied():
            return ApiError(403, "forbidden", str(error))
        case RefusedError():
            return ApiError(409, "refused", str(error))
        case _:
            return ApiError(404, "not_found", str(error))


def answer_errors_as_json(api: NinjaAPI) -> None:
    def answer(request: HttpRequest, error: Any) -> JsonResponse:
        return _as_api_error(error).response()

    for kind in (ApiError, ValidationError, HttpError, PermissionDenied, RefusedError, NotFoundError, Http404):
        api.add_exception_handler(kind, answer)
