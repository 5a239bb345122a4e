"""Read numbers from a request's query or form."""

# Small enough for any database to compare, or to multiply by a page's size.
MOST_DIGITS = 15


def whole_number(text: str | None, default: int = -1) -> int:
    """An id, a count or a page. Anything but plain digits gives the default: -1 matches no id or count."""
    return int(text) if text and text.isdecimal() and len(text) <= MOST_DIGITS else default
