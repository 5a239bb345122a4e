"""These keep the app label `accounts`, which table names, audit entries and backups have stored."""

from core.models.audit import AuditEntry, Sealed
from core.models.files import StoredFile
from core.models.jobs import Job

__all__ = ["AuditEntry", "Job", "Sealed", "StoredFile"]
