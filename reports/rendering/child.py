"""The renderer's process: it takes orders on an inherited socket until its parent closes it or dies."""

import gc
import resource
import sys
from contextlib import suppress
from multiprocessing.connection import Connection
from pathlib import Path

from core.priority import give_way, stop_after
from reports.rendering.messages import Failed, Order, Progress, Rendered
from reports.rendering.typesetter import typeset


def serve(parent: Connection) -> None:
    # Layout makes millions of objects that live until the render ends: collecting meanwhile is wasted.
    gc.freeze()
    gc.set_threshold(200_000)
    while True:
        order: Order = parent.recv()
        stop_after(order.seconds)
        parent.send(_carry_out(order, parent))
        stop_after(0)
        gc.collect()


def _carry_out(order: Order, parent: Connection) -> Rendered | Failed:
    told = {0}

    def tell(percent: int) -> None:
        if percent not in told:
            told.add(percent)
            parent.send(Progress(percent))

    try:
        pdf, pages, seal = typeset(order, tell)
    except Exception as error:
        return Failed(str(error) or type(error).__name__)
    return Rendered(pdf, pages, peak_megabytes(), seal)


def peak_megabytes() -> int:
    # On Linux, ru_maxrss starts from the size of the parent.
    with suppress(OSError, IndexError):
        return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) // 2**10
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 2**20


if __name__ == "__main__":
    give_way()
    with suppress(EOFError, ConnectionError):
        serve(Connection(int(sys.argv[1])))
