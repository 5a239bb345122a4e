"""What django-axes may keep of a failed sign-in. An unknown name is often a password in the wrong box."""

from collections.abc import Mapping

from axes.models import AccessAttempt
from django.db import connection
from django.http import HttpRequest
from django.utils.crypto import salted_hmac

from accounts.models import User

UNKNOWN = "unknown name #"


def counted_name(request: HttpRequest, credentials: Mapping[str, str] | None) -> str:
    """An unknown name is counted under a keyed digest, so that it locks just as a real one does."""
    name = (credentials or request.POST).get("username") or ""
    if "\0" not in name and User.objects.filter(username=name).exists():
        return name
    return UNKNOWN + salted_hmac(__name__, name, algorithm="sha256").hexdigest()[:16]


def erase_unknown_names() -> None:
    """Release 1.0.0 stored them in clear. A deleted row stays in the database's files until overwritten."""
    in_clear = AccessAttempt.objects.exclude(username__in=User.objects.values("username")).exclude(
        username__startswith=UNKNOWN
    )
    if not in_clear.exists():
        return
    in_clear.delete()
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute(f"VACUUM FULL {AccessAttempt._meta.db_table}")
        else:
            cursor.execute("VACUUM")
            cursor.execute("PRAGMA wal_checkpoint(TRUNCATE)")
