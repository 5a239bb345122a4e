"""What Linux says of the processes that a test started."""

from contextlib import suppress
from pathlib import Path


def children_of(pid):
    found = set()
    for listing in Path(f"/proc/{pid}/task").glob("*/children"):
        with suppress(OSError):  # The thread has ended.
            found |= set(map(int, listing.read_text().split()))
    return found


def state_of(pid):
    """Such as "R" for running and "T" for suspended. None once it has ended."""
    with suppress(OSError):
        state = Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0]
        return None if state in "ZX" else state
    return None


def have_ended(pids):
    return not any(map(state_of, pids))
