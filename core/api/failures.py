"""Turn whatever stopped an API call into a `Problem`."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from ninja.errors import ValidationError

from core.api.problems import ApiError, Fault, invalid
from core.files.storage import FileUnavailable
from core.locking import BusyError
from core.refusals import Refusal

ANSWERED = (ApiError, BusyError, Http404, PermissionDenied, Refusal, ValidationError)
# The first kind that fits.
_REFUSALS = (
    (BusyError, 503, "busy"),
    (FileUnavailable, 503, "storage"),
    (PermissionDenied, 403, "forbidden"),
    (Refusal, 409, "refused"),
)


def answer(request: HttpRequest, error: Any) -> HttpResponse:
    if isinstance(error, ApiError):
        return error.response()
    if isinstance(error, ValidationError):
        faults = [Fault(path=str(fault["loc"][-1]), message=_cause(fault)) for fault in error.errors]
        return invalid(faults).response()
    for kind, status, code in _REFUSALS:
        if isinstance(error, kind):
            return ApiError(status, code, str(error)).response()
    return not_found(request, error)


def _cause(fault: dict[str, Any]) -> str:
    """Pydantic speaks only English."""
    kind, limits = fault["type"], fault.get("ctx", {})
    if kind.startswith("int_"):
        return _("It must be a whole number.")
    if kind.startswith("date_"):
        return _("It must be a date such as 2025-06-30.")
    if kind == "greater_than_equal":
        return _("It must be at least %(least)s.") % {"least": limits["ge"]}
    if kind in ("less_than", "less_than_equal"):
        return _("It must be at most %(most)s.") % {"most": limits.get("le") or limits["lt"] - 1}
    if kind == "string_too_long":
        return _("It must be text of at most %(most)s characters.") % {"most": limits["max_length"]}
    return _("It does not have the form that the API reference gives.")


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return ApiError(404, "not_found", _("Either it does not exist, or it is not open to you.")).response()


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    return ApiError(400, "bad_request", _("The request could not be read")).response()


def server_error(request: HttpRequest) -> HttpResponse:
    message = _("The server failed. The fault is in its log: tell your administrator the time.")
    return ApiError(500, "server_error", message).response()
