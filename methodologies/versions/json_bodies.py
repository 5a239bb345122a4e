"""Bodies of API requests that hold figures. The engine reads them, so no number passes through a float."""

from collections.abc import Iterable
from typing import Any

from django.http import HttpRequest
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from core.api.problems import ApiError, Fault, invalid
from core.web.parameters import whole_number
from methodologies import engine

MOST_BYTES = 1_000_000
BODY_FAILURES = (400, 413)
NUMBER = {"type": ["string", "number", "null"]}
PERIODS = {"type": "object", "additionalProperties": {"type": "object", "additionalProperties": NUMBER}}
UNIT = {"type": "string", "enum": list(engine.UNITS)}


def read_body(request: HttpRequest) -> dict[str, Any]:
    if whole_number(request.headers.get("Content-Length"), 0) > MOST_BYTES:
        message = _("The body may hold at most %(most)s bytes.") % {"most": f"{MOST_BYTES:,}"}
        raise ApiError(413, "too_large", message)
    try:
        return engine.loads_case(request.body)
    except engine.CaseError as error:
        raise ApiError(400, "not_json", error.faults[0].message_in(get_language() or "zh")) from error


def refusing(faults: Iterable[engine.Fault]) -> ApiError:
    return invalid([Fault(path=fault.place, message=fault.cause.get(get_language())) for fault in faults])


def body_of(schema: dict[str, Any], example: dict[str, Any]) -> dict[str, Any]:
    """For the OpenAPI document."""
    content = {"application/json": {"schema": {"type": "object", **schema}, "example": example}}
    return {"requestBody": {"required": True, "content": content}}
