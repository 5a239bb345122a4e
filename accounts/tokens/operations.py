"""Declare an operation of the API. None can be declared without the scope that it needs."""

from collections.abc import Callable, Collection
from functools import wraps
from typing import Any, TypeVar

from django.http import QueryDict
from django.utils.translation import gettext as _
from ninja import Router

from accounts.models import Scope
from accounts.tokens.bearer import ApiRequest, Bearer
from core.api.problems import Fault, Problem, invalid

View = TypeVar("View", bound=Callable[..., Any])

USUAL_FAILURES = (401, 403, 422, 429, 503)


def operation(
    router: Router,
    route: str,
    scope: Scope,
    summary: str,
    response: Any,
    *,
    description: str = "",
    failures: Collection[int] = (),
    openapi: dict[str, Any] | None = None,
) -> Callable[[View], View]:
    """`route` is like "GET /issuers". The view takes its query string, if any, as one model named `query`.

    The texts are marked with `gettext_noop`, and translated when the OpenAPI document is served.
    """
    method, path = route.split()

    def declare(view: View) -> View:
        @wraps(view)
        def checked(request: ApiRequest, **arguments: Any) -> Any:
            known = type(arguments["query"]).model_fields if "query" in arguments else ()
            _refuse_stray_parameters(request.GET, known)
            return view(request, **arguments)

        checked.__doc__ = None  # It is for maintainers, and ninja would publish it.
        router.add_api_operation(
            path,
            [method],
            checked,
            auth=Bearer(scope),
            response={200: response} | dict.fromkeys(sorted({*USUAL_FAILURES, *failures}), Problem),
            operation_id=view.__name__,
            summary=summary,
            description=description,
            openapi_extra={"x-scope": scope.value, **(openapi or {})},
        )
        return view

    return declare


def _refuse_stray_parameters(given: QueryDict, known: Collection[str]) -> None:
    """A misspelt filter would otherwise be answered with everything."""
    faults = [
        Fault(
            path=name, message=_("Give it only once.") if name in known else _("There is no such parameter.")
        )
        for name, values in given.lists()
        if name not in known or len(values) > 1
    ]
    if faults:
        raise invalid(faults)
