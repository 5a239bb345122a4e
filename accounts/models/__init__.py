from accounts.models.agency import Agency, Rules
from accounts.models.identities import (
    Identity,
    Provider,
    configured_providers,
    identities_in_use,
    may_use_password,
)
from accounts.models.people import OVERSEEING_ROLES, RATING_ROLES, READING_ROLES, WORKING_ROLES, Role, User
from accounts.models.tokens import ApiToken, Scope, TokenRevocation

__all__ = [
    "OVERSEEING_ROLES",
    "RATING_ROLES",
    "READING_ROLES",
    "WORKING_ROLES",
    "Agency",
    "ApiToken",
    "Identity",
    "Provider",
    "Role",
    "Rules",
    "Scope",
    "TokenRevocation",
    "User",
    "configured_providers",
    "identities_in_use",
    "may_use_password",
]
