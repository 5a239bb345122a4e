"""Released migrations, which are never rewritten, import the clock from here. Use `core.clock`."""

from core.clock import now

__all__ = ["now"]
