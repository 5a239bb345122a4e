"""Long jobs write in short turns."""

import time

PAUSE_SECONDS = 0.02


def let_others_write() -> None:
    """SQLite has no queue for its lock: a waiting writer only looks now and then whether it is free."""
    time.sleep(PAUSE_SECONDS)
