from django.http import HttpRequest
from django.utils.functional import SimpleLazyObject

from accounts.models import Agency


def agency(request: HttpRequest) -> dict[str, object]:
    return {"agency": SimpleLazyObject(Agency.current)}
