"""Role checks for actions and views."""

from collections.abc import Callable
from functools import wraps
from typing import Concatenate, ParamSpec

from django.http import HttpRequest, HttpResponseBase
from django.utils.translation import gettext as _
from django_htmx.middleware import HtmxDetails

from accounts.models import Role, User
from core.hooks import Hook
from core.refusals import Forbidden

P = ParamSpec("P")

# Called with the actor and the person, inside the action that changed someone's roles, team or conflicts.
announce_staff_change: Hook[[User | None, User], None] = Hook()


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
