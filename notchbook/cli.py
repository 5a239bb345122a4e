"""The `notchbook` command, and `manage.py` in a checkout."""

import os
import sys


def main() -> None:
    if sys.argv[1:2] == ["rate"]:
        _rate()
    else:
        _manage()


def _rate() -> None:
    """Scripts call it for one case at a time, and it needs neither the settings nor the apps."""
    from methodologies.management.commands.rate import Command

    Command().run_from_argv(sys.argv)


def _manage() -> None:
    from django.core.management import execute_from_command_line

    from core.locking import BusyError
    from notchbook.translations import compile_stale

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "notchbook.settings")
    compile_stale()
    try:
        execute_from_command_line(sys.argv)
    except BusyError:
        sys.exit("Another process holds the write lock, so this command stopped. Try again in a moment.")
