from accounts.models.agency import Agency, Rules
from accounts.models.people import OVERSEEING_ROLES, RATING_ROLES, READING_ROLES, WORKING_ROLES, Role, User

__all__ = [
    "OVERSEEING_ROLES",
    "RATING_ROLES",
    "READING_ROLES",
    "WORKING_ROLES",
    "Agency",
    "Role",
    "Rules",
    "User",
]
