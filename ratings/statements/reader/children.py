"""Native parsers can abort a process or eat its memory, so each runs in a child of its own."""

import os
import resource
import sys
from contextlib import suppress
from pathlib import Path

_PACKAGES = Path(__file__).resolve().parents[3]
_QUIET = {"RUST_BACKTRACE": "0", "OPENBLAS_NUM_THREADS": "1", "MALLOC_ARENA_MAX": "2"}


def command_for(module: str) -> list[str]:
    return [sys.executable, "-P", "-m", module]


def environment() -> dict[str, str]:
    return os.environ | _QUIET | {"PYTHONPATH": str(_PACKAGES)}


def limit_this_process(memory: int, seconds: int) -> None:
    limits = {resource.RLIMIT_AS: memory, resource.RLIMIT_CPU: seconds, resource.RLIMIT_CORE: 0}
    for kind, limit in limits.items():
        with suppress(ValueError):  # A stricter limit already holds, or the system has none.
            resource.setrlimit(kind, (limit, limit))
