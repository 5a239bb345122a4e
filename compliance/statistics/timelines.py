"""An issuer's history, reduced to where it stood on any day."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from ratings.history.lines import derive
from ratings.models import HistoryEvent, HistoryLine

SUSPENDED = HistoryLine.Kind.SUSPENDED.value
WITHDRAWN = HistoryLine.Kind.WITHDRAWN.value
DEFAULTED = HistoryLine.Kind.DEFAULTED.value
ASSIGNED = HistoryLine.Kind.ASSIGNED.value


@dataclass(slots=True)
class Timeline:
    """Each position holds from the end of its day: a grade, or blank while suspended or withdrawn."""

    days: list[date] = field(default_factory=list)
    positions: list[tuple[str, bool]] = field(default_factory=list)
    defaults: list[date] = field(default_factory=list)
    withdrawals: list[date] = field(default_factory=list)

    def add(self, kind: str, on: date, grade: str) -> None:
        held, in_default = self.positions[-1] if self.positions else ("", False)
        if kind == DEFAULTED:
            self.defaults.append(on)
            grade, in_default = held, True
        elif kind == WITHDRAWN:
            self.withdrawals.append(on)
        elif kind == ASSIGNED:
            in_default = False
        self.days.append(on)
        self.positions.append((grade, in_default))

    def position(self, day: date) -> tuple[str, bool]:
        """The outstanding grade, and whether the issuer has defaulted since its rating was first assigned."""
        index = bisect_right(self.days, day)
        return self.positions[index - 1] if index else ("", False)

    def outcome(self, start: date, end: date) -> str:
        """What became of an issuer that was rated at `start`. A default outranks a withdrawal."""
        if self.defaults and any(start < day <= end for day in self.defaults):
            return DEFAULTED
        if self.withdrawals and any(start < day <= end for day in self.withdrawals):
            return WITHDRAWN
        return self.position(end)[0] or SUSPENDED


def timelines_until(day: date) -> list[Timeline]:
    lines = HistoryLine.objects.filter(on__lte=day).order_by("on", "id")
    return _timelines(lines.values_list("issuer_id", "kind", "on", "grade"))


def timelines_as_of(issuer_ids: Collection[int], event_id: int, voiding_id: int, day: date) -> list[Timeline]:
    """As `timelines_until` gave them when these were the last entry and the last voiding."""
    events = HistoryEvent.objects.filter(issuer__in=issuer_ids, id__lte=event_id).order_by("on", "id")
    unvoided = defaultdict[int, list[dict[str, Any]]](list)
    for event in events.values("issuer", "kind", "on", "grade", "voiding", "book_import__voiding"):
        if all(pk is None or pk > voiding_id for pk in (event["voiding"], event["book_import__voiding"])):
            unvoided[event["issuer"]].append(dict(event))
    lines = (line for own in unvoided.values() for line in derive(own) if line["on"] <= day)
    return _timelines((line["issuer"], line["kind"], line["on"], line["grade"]) for line in lines)


def _timelines(lines: Iterable[tuple[int, str, date, str]]) -> list[Timeline]:
    timelines = defaultdict[int, Timeline](Timeline)
    for issuer_id, kind, on, grade in lines:
        timelines[issuer_id].add(kind, on, grade)
    return list(timelines.values())
