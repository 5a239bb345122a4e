"""Render in a child process that stays warm, is killed at the time limit, and is replaced when it has grown.

It is a plain subprocess because Celery's workers are daemons, which `multiprocessing` allows no children.
"""

import atexit
import os
import subprocess
import sys
import threading
from collections.abc import Callable, Mapping
from functools import cache
from multiprocessing import Pipe
from pathlib import Path

from django.conf import settings
from django.contrib.staticfiles import finders
from django.utils.translation import gettext as _

from accounts.models.agency import DEFAULT_COLOUR
from core.priority import OVERRAN, PATIENCE
from reports.rendering.fonts import FontsUnavailable, installed_faces
from reports.rendering.messages import Failed, Order, Progress, Rendered

HERE = Path(__file__).resolve().parent
SHADES = {"brand": 1, "rule": 0.3, "tint": 0.13, "wash": 0.05}
OnProgress = Callable[[int], None]


class RenderingError(Exception):
    """No PDF was made. The message says why; a job tries again."""


class Child:
    def __init__(self) -> None:
        self.connection, theirs = Pipe()
        with theirs:
            self.process = subprocess.Popen(
                [sys.executable, "-m", "reports.rendering.child", str(theirs.fileno())],
                pass_fds=[theirs.fileno()],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                cwd=HERE.parents[1],
                env=os.environ | font_environment(),
                process_group=0,  # Ctrl-C is for the parent; the child follows when its socket closes.
            )

    def carry_out(self, order: Order, on_progress: OnProgress) -> Rendered:
        overdue = threading.Event()

        def time_out() -> None:
            overdue.set()
            self.process.kill()

        watchdog = threading.Timer(order.seconds * PATIENCE, time_out)
        watchdog.daemon = True
        watchdog.start()
        try:
            self.connection.send(order)
            while isinstance(answer := self.connection.recv(), Progress):
                on_progress(answer.percent)
        except (EOFError, OSError) as error:
            self.stop()
            if overdue.is_set() or self.process.returncode == OVERRAN:
                message = _("Rendering was stopped at its time limit of %(seconds)s seconds.")
                raise RenderingError(message % {"seconds": order.seconds}) from error
            raise RenderingError(
                _("The renderer stopped unexpectedly. The server's log may say why.")
            ) from error
        finally:
            watchdog.cancel()
        if isinstance(answer, Failed):
            raise RenderingError(_("The PDF could not be made: %(cause)s") % {"cause": answer.cause})
        rendered: Rendered = answer
        return rendered

    def stop(self) -> None:
        self.process.kill()
        self.process.wait()
        self.connection.close()


class Renderer:
    """One child for each server or worker process, taking one order at a time."""

    def __init__(self) -> None:
        self.forget()

    def forget(self) -> None:
        self.lock = threading.RLock()
        self.child: Child | None = None

    def warm_up(self) -> Child:
        """Start the child if there is none, without waiting for it to load."""
        with self.lock:
            if self.child is None or self.child.process.poll() is not None:
                self.stop()
                self.child = Child()
            return self.child

    def render(self, order: Order, on_progress: OnProgress) -> Rendered:
        with self.lock:
            try:
                rendered = self.warm_up().carry_out(order, on_progress)
            except BaseException:
                self.stop()  # It may be midway through an answer that nobody will read.
                raise
            if rendered.peak_megabytes > settings.RENDERER_MEGABYTES:
                self.stop()
                self.warm_up()
            return rendered

    def stop(self) -> None:
        if child := self.child:
            self.child = None
            child.stop()


renderer = Renderer()
atexit.register(renderer.stop)
os.register_at_fork(after_in_child=renderer.forget)


def render_pdf(
    html: str,
    pictures: Mapping[str, bytes] | None = None,
    on_progress: OnProgress | None = None,
    colour: str = DEFAULT_COLOUR,
) -> Rendered:
    try:
        installed_faces()  # Fontconfig would put another face in the place of a missing one, silently.
    except FontsUnavailable as fault:
        raise RenderingError(str(fault)) from fault
    order = Order(html, stylesheet(colour), pictures or {}, settings.RENDER_SECONDS)
    return renderer.render(order, on_progress or (lambda percent: None))


@cache
def stylesheet(colour: str = DEFAULT_COLOUR) -> str:
    """With the agency's colour written in: WeasyPrint would resolve `var()` anew for each element."""
    source = Path(str(finders.find("notchbook/print.css"))).read_text("utf-8")
    for name, strength in SHADES.items():
        shade = bytes(round(255 - (255 - part) * strength) for part in bytes.fromhex(colour[1:]))
        source = source.replace(f"var(--{name})", f"#{shade.hex()}")
    return source


def font_environment() -> dict[str, str]:
    return {
        "FONTCONFIG_FILE": str(HERE / "fonts.conf"),
        "XDG_DATA_HOME": str(settings.FONTS_DIR),
        "XDG_CACHE_HOME": str(settings.DATA_DIR / "cache"),
    }
