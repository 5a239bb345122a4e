"""Every failure of the API has one shape: a code for programs, and its cause in the caller's language."""

import json
from collections.abc import Sequence
from typing import Any

from django.core.serializers.json import DjangoJSONEncoder
from django.http import HttpResponse
from django.utils.translation import gettext_noop
from pydantic import BaseModel, Field

from core.characters import storable

MOST_FAULTS = 100


class Fault(BaseModel):
    path: str = Field(description=gettext_noop("The parameter, or the place in the body."))
    message: str


class Problem(BaseModel):
    code: str = Field(description=gettext_noop("For programs. It is the same in every language."))
    message: str
    faults: list[Fault]


class ApiError(Exception):
    def __init__(self, status: int, code: str, message: str, faults: Sequence[Fault] = ()) -> None:
        super().__init__(message)
        self.status = status
        self.problem = Problem(code=code, message=storable(message), faults=list(faults))

    def response(self) -> HttpResponse:
        response = json_response(self.problem.model_dump(), self.status)
        if self.status == 401:
            response["WWW-Authenticate"] = "Bearer"
        elif self.status == 503:
            response["Retry-After"] = "5"
        return response


def invalid(faults: Sequence[Fault]) -> ApiError:
    """The message names the first fault, for a client that shows nothing else."""
    first = faults[0]
    message = f"{first.path}: {first.message}" if first.path else first.message
    return ApiError(422, "invalid", message, faults[:MOST_FAULTS])


def to_json(data: Any) -> bytes:
    return json.dumps(data, cls=DjangoJSONEncoder, ensure_ascii=False).encode(errors="replace")


def json_response(data: Any, status: int = 200) -> HttpResponse:
    return HttpResponse(to_json(data), "application/json; charset=utf-8", status)
