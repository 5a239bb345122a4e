"""The `notchbook` command, and `manage.py` in a checkout."""

import os
import sys

from django.core.management import execute_from_command_line

from core.locking import BusyError
from notchbook.translations import compile_stale


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "notchbook.settings")
    compile_stale()
    try:
        execute_from_command_line(sys.argv)
    except BusyError:
        sys.exit("Another process holds the write lock, so this command stopped. Try again in a moment.")
