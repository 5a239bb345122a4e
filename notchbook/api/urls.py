"""The URLs of a request to the API, chosen by `core.api.middleware`. Even its 404 and 500 are JSON."""

from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.urls import path
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_safe

from core.api.problems import json_response
from notchbook import urls as pages
from notchbook.api.document import openapi_document
from notchbook.api.root import PATH, api


@csrf_exempt
@require_safe
def openapi(request: HttpRequest) -> HttpResponse:
    return json_response(openapi_document())


# Ninja adds an index that only answers 404.
_patterns: list[Any] = [one for one in api.urls[0] if getattr(one, "name", "") != "api-root"]
_patterns.append(path("openapi.json", openapi, name="openapi"))
for _pattern in _patterns:
    login_not_required(_pattern.callback)  # The operations ask for a token instead.

# Actions link to pages by name.
urlpatterns = [path(PATH, (_patterns, "api", "api")), *pages.urlpatterns]

handler400 = "core.api.failures.bad_request"
handler404 = "core.api.failures.not_found"
handler500 = "core.api.failures.server_error"
