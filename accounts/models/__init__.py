from accounts.models.agency import Agency, Rules
from accounts.models.audit import AuditEntry, Sealed
from accounts.models.files import StoredFile
from accounts.models.jobs import Job
from accounts.models.people import RATING_ROLES, READING_ROLES, Role, User

__all__ = [
    "RATING_ROLES",
    "READING_ROLES",
    "Agency",
    "AuditEntry",
    "Job",
    "Role",
    "Rules",
    "Sealed",
    "StoredFile",
    "User",
]
