import os
import sys
from contextlib import contextmanager

from notchbook.paths import ROOT


def suspended_in_an_action(site):
    """A real process, stopped by SIGSTOP while it holds the write lock."""
    site.environment["PYTHONPATH"] = str(ROOT)
    process = site.spawn(sys.executable, "-m", "tests.support.stalling")
    assert os.WIFSTOPPED(os.waitpid(process.pid, os.WUNTRACED)[1]), site.log()
    return process


@contextmanager
def lock_held_elsewhere():
    """By another connection of this process, which is quicker to set up."""
    from django.db import connection

    from core.locking import WRITE_LOCK

    other = connection.copy()
    other.inc_thread_sharing()
    postgresql = other.vendor == "postgresql"
    with other.cursor() as cursor:
        cursor.execute(
            f"BEGIN; SELECT pg_advisory_xact_lock({WRITE_LOCK})" if postgresql else "BEGIN IMMEDIATE"
        )
    try:
        yield
    finally:
        other.close()
