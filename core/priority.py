"""Long work in a child process gives way to people at their pages.

Such a child is slow on a busy machine, so its time limit counts processor time, not the clock. Start it with
`process_group=0`, not in a new session: Linux may share the cores among sessions, whatever their priority.
"""

import os
import signal

# A child that uses no processor time never reaches its limit. Its parent waits this many times as long.
PATIENCE = 10
OVERRAN = -signal.SIGPROF  # The return code of a child that reached its limit.


def give_way() -> None:
    """Call it before any thread starts: on Linux, each keeps the priority that it began with."""
    os.nice(10)


def stop_after(seconds: float) -> None:
    """End this process after so much more processor time, even inside native code. 0 lifts the limit."""
    signal.setitimer(signal.ITIMER_PROF, seconds)
