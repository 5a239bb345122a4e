"""Send the API's requests to URLs of their own, which load only when the first one comes."""

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from core.api.problems import ApiError
from core.web.middleware import Handler

ROOT = "/api/"  # Itself a page: the reference.
_HEADERS = "notchbook.api_headers"


def add_headers(request: HttpRequest, headers: dict[str, str]) -> None:
    """For the response to this request, whatever it turns out to be."""
    request.META.setdefault(_HEADERS, {}).update(headers)


def route_api(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        if request.path_info == ROOT or not request.path_info.startswith(ROOT):
            return get_response(request)
        vars(request)["urlconf"] = settings.API_URLCONF
        request.COOKIES = {}  # No session counts here, so no other site can make a browser call the API.
        response = get_response(request)
        if response.status_code == 405:
            response = _wrong_method(response["Allow"])
        for name, value in request.META.get(_HEADERS, {}).items():
            response[name] = value
        return response

    return middleware


def _wrong_method(allowed: str) -> HttpResponse:
    message = _("This address takes only %(methods)s.") % {"methods": allowed}
    response = ApiError(405, "wrong_method", message).response()
    response["Allow"] = allowed
    return response
