"""Who is calling the API, and whether they may."""

from django.conf import settings
from django.http import HttpRequest
from django.utils import translation
from django.utils.translation import gettext as _
from ninja.security import HttpBearer

from accounts.access import require_role
from accounts.models import ApiToken, Scope, User
from accounts.tokens.actions import digest_of
from accounts.tokens.usage import count_call
from core.api.middleware import add_headers
from core.api.problems import ApiError


class ApiRequest(HttpRequest):
    """What an operation receives."""

    user: User
    auth: ApiToken


class Bearer(HttpBearer):
    def __init__(self, scope: Scope) -> None:
        super().__init__()
        self.scope = scope

    def __call__(self, request: HttpRequest) -> ApiToken:
        scheme, _space, secret = request.headers.get(self.header, "").strip().partition(" ")
        if scheme.lower() != "bearer" or not secret:
            raise ApiError(401, "no_token", _("Send a token in the header “Authorization: Bearer TOKEN”."))
        return self.authenticate(request, secret.strip())

    def authenticate(self, request: HttpRequest, token: str) -> ApiToken:
        found = ApiToken.objects.select_related("owner", "revocation").filter(sha256=digest_of(token)).first()
        if not found:
            raise ApiError(401, "unknown_token", _("There is no such token. Check that it was copied whole."))
        if request.headers.get("Accept-Language", "").strip() in ("", "*"):
            translation.activate(found.owner.language)
        _require_live(found)
        _require_within_limit(request, found)
        if self.scope not in found.scopes:
            message = _("This needs a token with the scope “%(scope)s”.") % {"scope": self.scope.value}
            raise ApiError(403, "missing_scope", message)
        require_role(found.owner, *self.scope.roles)
        request.user = found.owner
        return found


def _require_live(token: ApiToken) -> None:
    if hasattr(token, "revocation") or not token.owner.is_active:
        raise ApiError(401, "revoked_token", _("This token has been revoked."))
    if token.has_expired:
        message = _("This token was valid until %(date)s. Create another under “My account”.")
        raise ApiError(401, "expired_token", message % {"date": token.valid_until.isoformat()})


def _require_within_limit(request: HttpRequest, token: ApiToken) -> None:
    try:
        usage = count_call(token)
    except OSError as error:
        message = _("The server cannot write to its data folder: %(cause)s.")
        raise ApiError(503, "storage", message % {"cause": error.strerror or error}) from error
    limit, wait = settings.API_CALLS_A_MINUTE, usage.seconds_left
    state = {"Limit": limit, "Remaining": max(usage.remaining, 0), "Reset": wait}
    add_headers(request, {f"X-RateLimit-{name}": str(value) for name, value in state.items()})
    if usage.remaining < 0:
        add_headers(request, {"Retry-After": str(wait)})
        message = _("You may make %(limit)s calls a minute. Try again in %(seconds)s seconds.")
        raise ApiError(429, "rate_limited", message % {"limit": limit, "seconds": wait})
