"""Who gets past the door."""

from collections.abc import Callable
from typing import Any

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from accounts.agency.context import agency_of
from accounts.models import User
from accounts.sign_in import sessions
from core.locking import BusyError
from core.web.middleware import ask_to_retry, by_script, typed_fields

AnyView = Callable[..., HttpResponseBase]

OPEN_BEFORE_TWO_STEP = {"accounts:set_up_two_step", "accounts:sign_out"}
# Activity is written down at most this often, to spare most requests a write.
ACTIVITY_SECONDS = 30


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
                _watch_session(request, request.user)
            except BusyError as error:
                return ask_to_retry(request, error)
        if not getattr(view_func, "login_required", True):
            return None
        if not request.user.is_authenticated:
            if _view_name(request) == "accounts:sign_out" and sessions.EXPIRED_PERSON in request.session:
                return redirect("accounts:sign_in")
            return self.handle_no_permission(request, view_func) if _is_page(request) else _turn_away(request)
        if _lacks_two_step(request):
            if by_script(request) or request.method == "POST":
                return _turn_away(request, for_two_step=True)
            return redirect("accounts:set_up_two_step")
        return None


def _watch_session(request: HttpRequest, person: User) -> None:
    idle = sessions.idle_seconds(request)
    polling = request.method == "GET" and by_script(request)
    if not sessions.links_stand(person, request.session.get(sessions.LINKS)):
        sessions.end_session(request, person)
    elif idle > agency_of(request).idle_minutes * 60:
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


def _is_page(request: HttpRequest) -> bool:
    """Whether a redirect to sign in would be seen, and would lose nothing."""
    typed_before_expiry = request.method == "POST" and sessions.EXPIRED_PERSON in request.session
    return not (by_script(request) or typed_before_expiry)


def _turn_away(request: HttpRequest, *, for_two_step: bool = False) -> HttpResponse:
    if by_script(request):
        # A script would follow a redirect, and take the sign-in page for its answer.
        return HttpResponse(_("Sign in again."), status=401, content_type="text/plain; charset=utf-8")
    context = {"typed": typed_fields(request), "for_two_step": for_two_step}
    return render(request, "accounts/expired.html", context, status=401)
