"""`manage.py`, but whichever process returns from one function for the nth time suspends itself there.

    python -m tests.faults.pausing MODULE:FUNCTION N NOTE COMMAND...

It writes its id to the file NOTE. Once that exists, no process pauses again.
"""

import os
import signal
import sys
from itertools import count
from pathlib import Path
from pkgutil import resolve_name

import django
from django.core.management import execute_from_command_line

from notchbook.paths import ROOT
from tests.faults.process_tree import state_of


def start_to_pause(site, function, nth, *command):
    site.environment["PYTHONPATH"] = str(ROOT)
    return site.spawn(sys.executable, "-m", __name__, function, str(nth), site.logs / "paused", *command)


def paused_process(site):
    note = site.logs / "paused"
    pid = int(site.wait_for(lambda: note.exists() and note.read_text()))
    site.wait_for(lambda: state_of(pid) == "T")
    return pid


def pause_after(target, nth, note):
    module, path = target.split(":")
    owner, _dot, name = path.rpartition(".")
    holder = resolve_name(f"{module}:{owner}")
    function, calls = getattr(holder, name), count(1)

    def pausing(*arguments, **options):
        answer = function(*arguments, **options)
        if next(calls) == nth and not note.exists():
            note.write_text(str(os.getpid()))
            signal.raise_signal(signal.SIGSTOP)  # With `kill`, this thread could run on for a moment.
        return answer

    setattr(holder, name, pausing)


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "notchbook.settings"
    django.setup()
    pause_after(sys.argv[1], int(sys.argv[2]), Path(sys.argv[3]))
    execute_from_command_line(["manage.py", *sys.argv[4:]])
