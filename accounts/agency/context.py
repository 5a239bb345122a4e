from django.http import HttpRequest
from django.utils.functional import SimpleLazyObject

from accounts.models import Agency


def agency_of(request: HttpRequest) -> Agency:
    """The agency's settings, read once for each request."""
    if "notchbook.agency" not in request.META:
        request.META["notchbook.agency"] = Agency.current()
    current: Agency = request.META["notchbook.agency"]
    return current


def agency(request: HttpRequest) -> dict[str, object]:
    return {"agency": SimpleLazyObject(lambda: agency_of(request))}
