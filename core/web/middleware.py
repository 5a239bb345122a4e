"""What every response gets: its policy, a bound on waiting, and a reason for a failure."""

from collections.abc import Callable

from django.contrib.sessions.middleware import SessionMiddleware
from django.db import DataError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

from core.files.storage import FileUnavailable
from core.locking import BusyError, limited_waits
from core.refusals import Forbidden, Refusal
from core.web import errors

Handler = Callable[[HttpRequest], HttpResponse]

# Bootstrap draws its ticks and arrows with data: images.
POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; font-src 'self'; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
# How psycopg2, the file system and PostgreSQL's JSON each refuse the character.
NUL_COMPLAINTS = ("NUL (0x00)", "embedded null", "\\u0000")


def content_security_policy(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", POLICY)
        response.headers.setdefault("Cache-Control", "private, no-cache")
        return response

    return middleware


def bounded_waits(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        with limited_waits():
            return get_response(request)

    return middleware


class SavingSessionMiddleware(SessionMiddleware):
    """The session is saved after the view, whose own work may already be committed."""

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        try:
            return super().process_response(request, response)
        except BusyError:
            advice = _("Wait a moment, then go back and check whether your last step was saved.")
            return errors.explain(request, 503, _("The system is busy"), advice)


class ExplainFailuresMiddleware(MiddlewareMixin):
    """Answers with a reason where a view let a refusal pass, found the lock busy, or sent on a NUL."""

    def process_request(self, request: HttpRequest) -> None:
        request.COOKIES = {name: value for name, value in request.COOKIES.items() if "\0" not in value}

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, BusyError):
            return ask_to_retry(request, error)
        if isinstance(error, Refusal) and not isinstance(error, Forbidden):
            status = 503 if isinstance(error, FileUnavailable) else 409
            return errors.explain(request, status, _("That could not be done"), str(error))
        if isinstance(error, ValueError | DataError) and any(text in str(error) for text in NUL_COMPLAINTS):
            advice = _("It holds an invisible NUL character, perhaps from pasting. Go back and retype it.")
            return errors.explain(request, 400, _("The text cannot be used"), advice)
        return None

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        if response.status_code == 405 and not response.content and hasattr(request, "user"):
            advice = _("This address belongs to a button. Go back and use the button.")
            response.content = errors.explain(request, 405, _("That could not be done"), advice).content
            response["Content-Length"] = len(response.content)
        return response


def by_script(request: HttpRequest) -> bool:
    return "HX-Request" in request.headers or request.headers.get("Sec-Fetch-Mode", "navigate") != "navigate"


def ask_to_retry(request: HttpRequest, error: BusyError) -> HttpResponse:
    # Over plain HTTP a browser sends no Sec-Fetch-Mode.
    fetched = "X-CSRFToken" in request.headers and request.headers.get("Accept") == "*/*"
    if fetched or by_script(request):
        response = HttpResponse(str(error), "text/plain; charset=utf-8", 503)
    else:
        left_out = bool(request.FILES) or any("password" in name for name in request.POST)
        context = {"typed": typed_fields(request), "left_out": left_out}
        response = render(request, "core/busy.html", context, status=503)
    response["Retry-After"] = "5"
    return response


def typed_fields(request: HttpRequest) -> list[tuple[str, str]]:
    return [
        (name, value)
        for name, values in request.POST.lists()
        for value in values
        if "password" not in name and name != "csrfmiddlewaretoken"
    ]
