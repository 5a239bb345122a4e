"""Role checks for actions and views."""

from collections.abc import Callable
from functools import wraps
from typing import Concatenate, ParamSpec

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _
from django_htmx.middleware import HtmxDetails

from accounts.models import Role, User
from accounts.refusals import Forbidden

P = ParamSpec("P")


class SignedInRequest(HttpRequest):
    """What a view receives: the middleware has turned visitors away."""

    user: User
    htmx: HtmxDetails


View = Callable[Concatenate[SignedInRequest, P], HttpResponseBase]


def require_role(user: User, *roles: Role) -> None:
    if not user.has_role(*roles):
        names = " / ".join(str(role.label) for role in roles)
        raise Forbidden(_("This needs the role: %(roles)s.") % {"roles": names})


def role_required(*roles: Role) -> Callable[[View[P]], View[P]]:
    def decorate(view: View[P]) -> View[P]:
        @wraps(view)
        def checked(request: SignedInRequest, /, *args: P.args, **kwargs: P.kwargs) -> HttpResponseBase:
            require_role(request.user, *roles)
            return view(request, *args, **kwargs)

        return checked

    return decorate


def announce_staff_change(actor: User | None, person: User) -> None:
    """Let upper packages mend what depended on this person. Call it inside the action."""
    for path in settings.STAFF_CHANGE_HANDLERS:
        import_string(path)(actor, person)
