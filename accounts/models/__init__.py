from accounts.models.agency import Agency, Rules
from accounts.models.people import OVERSEEING_ROLES, RATING_ROLES, READING_ROLES, WORKING_ROLES, Role, User
from accounts.models.tokens import ApiToken, Scope, TokenRevocation

__all__ = [
    "OVERSEEING_ROLES",
    "RATING_ROLES",
    "READING_ROLES",
    "WORKING_ROLES",
    "Agency",
    "ApiToken",
    "Role",
    "Rules",
    "Scope",
    "TokenRevocation",
    "User",
]
