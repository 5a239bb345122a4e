"""How an action says no."""

from django.core.exceptions import PermissionDenied
from django_stubs_ext import StrOrPromise


class Refusal(Exception):  # noqa: N818
    """The action changed nothing. The message tells the user why, in their language."""


class Forbidden(Refusal, PermissionDenied):
    """This person may not do this at all. A view that lets it pass answers 403."""


def refuse_if(reason: StrOrPromise | None) -> None:
    if reason:
        raise Refusal(str(reason))
