"""The methodology's own warnings that a stress brings on, as when a loss takes a ratio out of the score."""

from collections.abc import Callable, Iterable

from methodologies.engine import Result, Text


def cautions(stressed: Iterable[Result], unstressed: Callable[[], Result]) -> list[Text]:
    """Each once, where it first arises. The unstressed case is rated only if there is any."""
    found: dict[str, Text] = {}
    for result in stressed:
        known = {(each.code, each.year) for each in unstressed().alerts} if result.alerts else set()
        for each in result.alerts:
            if (each.code, each.year) not in known:
                found.setdefault(each.code, each.text)
    return list(found.values())
