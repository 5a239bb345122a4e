from django.core.exceptions import DisallowedHost
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise


def explain(request: HttpRequest, status: int, title: StrOrPromise, advice: StrOrPromise) -> HttpResponse:
    if "HX-Request" in request.headers:
        # A whole page must not be swapped into a part of one.
        return HttpResponse(str(advice), "text/plain; charset=utf-8", status, headers={"HX-Reswap": "none"})
    return render(request, "core/error.html", {"title": title, "advice": advice}, status=status)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return explain(request, 403, _("You may not do this"), str(exception) or _("Your roles do not allow it."))


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    advice = _("Either it does not exist, or it is confidential and you are not among its people.")
    return explain(request, 404, _("There is no such page"), advice)


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    advice = _(
        "Nothing was saved. The page was opened before your last sign-in, or the browser blocks cookies. "
        "Go back, copy what you typed, and reload the page."
    )
    return explain(request, 403, _("The form is out of date"), advice)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    advice = _("It was malformed or too large, and nothing was saved. Go back and try again with less.")
    if isinstance(exception, DisallowedHost):
        advice = _("The server is not set up for this address. Its operator should set NOTCHBOOK_URL.")
    return _in_both_languages(400, _("The request could not be read"), advice)


def server_error(request: HttpRequest) -> HttpResponse:
    advice = _(
        "The fault is in the server's log. Go back and check whether your last step was saved. "
        "If it happens again, tell your administrator the time."
    )
    return _in_both_languages(500, _("Something went wrong on the server"), advice)


def _in_both_languages(status: int, title: StrOrPromise, advice: StrOrPromise) -> HttpResponse:
    """Needs neither the database nor the session, which may be what failed."""
    page = render_to_string("core/bare_error.html", {"title": title, "advice": advice})
    return HttpResponse(page, status=status)
