"""Long jobs write in short turns."""

import time

from django.db import connection

PAUSE_SECONDS = 0.11


def let_others_write() -> None:
    """SQLite has no queue for its lock: a waiting writer only tries it, ten times a second."""
    if connection.vendor == "sqlite":
        time.sleep(PAUSE_SECONDS)
