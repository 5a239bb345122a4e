from accounts.models.agency import Agency, Rules
from accounts.models.people import RATING_ROLES, READING_ROLES, Role, User

__all__ = [
    "RATING_ROLES",
    "READING_ROLES",
    "Agency",
    "Role",
    "Rules",
    "User",
]
