from collections.abc import Callable
from typing import Any

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.contrib.sessions.middleware import SessionMiddleware
from django.db import DataError
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

from accounts import sessions
from accounts.context import agency_of
from accounts.files import FileUnavailable
from accounts.locking import BusyError, bounded
from accounts.models import User
from accounts.refusals import Forbidden, Refusal
from accounts.views import errors

Handler = Callable[[HttpRequest], HttpResponse]
AnyView = Callable[..., HttpResponseBase]

# Bootstrap draws its ticks and arrows with data: images.
POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; font-src 'self'; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
OPEN_BEFORE_TWO_STEP = {"accounts:set_up_two_step", "accounts:sign_out"}
# Activity is written down at most this often, to spare most requests a write.
ACTIVITY_SECONDS = 30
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
        with bounded():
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
            return _ask_to_retry(request, error)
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


class SessionRulesMiddleware(LoginRequiredMiddleware):
    """Turns away visitors, idle sessions, and people who lack a second step that the agency requires."""

    def process_view(
        self,
        request: HttpRequest,
        view_func: AnyView,
        view_args: tuple[Any, ...],
        view_kwargs: dict[Any, Any],
    ) -> HttpResponseBase | None:
        if _view_name(request) == "accounts:health":
            return None  # Reading a session could hang on the database.
        if isinstance(request.user, User):
            try:
                _watch_idling(request, request.user)
            except BusyError as error:
                return _ask_to_retry(request, error)
        if not getattr(view_func, "login_required", True):
            return None
        if not request.user.is_authenticated:
            if _view_name(request) == "accounts:sign_out" and sessions.EXPIRED_PERSON in request.session:
                return redirect("accounts:sign_in")
            return self.handle_no_permission(request, view_func) if _is_page(request) else _turn_away(request)
        if _lacks_two_step(request):
            if _by_script(request) or request.method == "POST":
                return _turn_away(request, for_two_step=True)
            return redirect("accounts:set_up_two_step")
        return None


def _watch_idling(request: HttpRequest, person: User) -> None:
    idle = sessions.idle_seconds(request)
    polling = request.method == "GET" and _by_script(request)
    if idle > agency_of(request).idle_minutes * 60:
        sessions.expire_session(request, person)
    elif idle > ACTIVITY_SECONDS and not polling:
        sessions.save_activity(request)


def _lacks_two_step(request: HttpRequest) -> bool:
    return (
        agency_of(request).require_totp
        and not request.session.get(sessions.PASSED_TWO_STEP)
        and _view_name(request) not in OPEN_BEFORE_TWO_STEP
    )


def _view_name(request: HttpRequest) -> str:
    return request.resolver_match.view_name if request.resolver_match else ""


def _by_script(request: HttpRequest) -> bool:
    return "HX-Request" in request.headers or request.headers.get("Sec-Fetch-Mode", "navigate") != "navigate"


def _is_page(request: HttpRequest) -> bool:
    """Whether a redirect to sign in would be seen, and would lose nothing."""
    typed_before_expiry = request.method == "POST" and sessions.EXPIRED_PERSON in request.session
    return not (_by_script(request) or typed_before_expiry)


def _turn_away(request: HttpRequest, *, for_two_step: bool = False) -> HttpResponse:
    if _by_script(request):
        # A script would follow a redirect, and take the sign-in page for its answer.
        return HttpResponse(_("Sign in again."), status=401, content_type="text/plain; charset=utf-8")
    context = {"typed": _typed(request), "for_two_step": for_two_step}
    return render(request, "accounts/expired.html", context, status=401)


def _ask_to_retry(request: HttpRequest, error: BusyError) -> HttpResponse:
    # Over plain HTTP a browser sends no Sec-Fetch-Mode.
    fetched = "X-CSRFToken" in request.headers and request.headers.get("Accept") == "*/*"
    if fetched or _by_script(request):
        response = HttpResponse(str(error), "text/plain; charset=utf-8", 503)
    else:
        left_out = bool(request.FILES) or any("password" in name for name in request.POST)
        context = {"typed": _typed(request), "left_out": left_out}
        response = render(request, "accounts/busy.html", context, status=503)
    response["Retry-After"] = "5"
    return response


def _typed(request: HttpRequest) -> list[tuple[str, str]]:
    return [
        (name, value)
        for name, values in request.POST.lists()
        for value in values
        if "password" not in name and name != "csrfmiddlewaretoken"
    ]
