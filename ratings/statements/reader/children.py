"""Native parsers can abort a process or eat its memory, so each runs in a child of its own."""

import ctypes
import os
import resource
import runpy
import signal
import sys
from contextlib import suppress
from pathlib import Path

_PACKAGES = Path(__file__).resolve().parents[3]
_PR_SET_PDEATHSIG = 1
_QUIET = {"RUST_BACKTRACE": "0", "OPENBLAS_NUM_THREADS": "1", "MALLOC_ARENA_MAX": "2"}
# Left to itself, OCR's ONNX Runtime reports its use to Microsoft.
_PRIVATE = {"ORT_DISABLE_TELEMETRY": "1"}


def command_for(module: str) -> list[str]:
    """The child is killed when the thread that started it ends, so that thread must wait for it."""
    return [sys.executable, "-P", "-m", __name__, module]


def environment() -> dict[str, str]:
    return os.environ | _QUIET | _PRIVATE | {"PYTHONPATH": str(_PACKAGES)}


def limit_this_process(memory: int, seconds: int) -> None:
    limits = {resource.RLIMIT_AS: memory, resource.RLIMIT_CPU: seconds, resource.RLIMIT_CORE: 0}
    for kind, limit in limits.items():
        with suppress(ValueError):  # A stricter limit already holds, or the system has none.
            resource.setrlimit(kind, (limit, limit))


def _follow_the_parent() -> None:
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))
    # Ctrl-C is for the parent. A child that died of it would have its file taken for a faulty one.
    os.setpgid(0, 0)


if __name__ == "__main__":
    _follow_the_parent()
    del sys.argv[0]
    runpy.run_module(sys.argv[0], run_name="__main__", alter_sys=True)
