"""Version 1 of the API. Each operation lives with the data that it serves."""

from typing import Any

from django.http import HttpRequest
from django.utils.translation import gettext_noop
from ninja import NinjaAPI
from ninja.renderers import JSONRenderer

from compliance.api.feed import router as feed
from compliance.api.reading import router as reading
from core.api.failures import ANSWERED, answer
from core.api.problems import to_json
from methodologies.versions.api import router as cases
from ratings.statements.uploads.api import router as statements

PATH = "api/v1/"


class Renderer(JSONRenderer):
    def render(self, request: HttpRequest, data: Any, *, response_status: int) -> bytes:
        return to_json(data)


api = NinjaAPI(
    title="Notchbook API",
    version="1",
    description=gettext_noop(
        "Published ratings and reports, model grades, and statements for worksheets. "
        "Numbers that are not whole are decimal strings, so that they stay exact."
    ),
    urls_namespace="api",
    renderer=Renderer(),
    # Ninja's own pages load scripts from a CDN, and its document has one language.
    openapi_url=None,
    docs_url=None,
)
for router in (reading, feed, cases, statements):
    api.add_router("", router)
for kind in ANSWERED:
    api.add_exception_handler(kind, answer)
