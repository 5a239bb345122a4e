"""Which of a guarantor's entries a rated bond took its grade from.

A rating records its guarantor by name. That name counts, since the bond may have been given another since.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import Any

from django.db.models import QuerySet
from django.db.models.functions import Coalesce

from ratings.issuers.name_keys import name_key
from ratings.models import HistoryEvent, HistoryLine, Issuer, IssuerKey
from ratings.models.history import TOOK_A_GUARANTORS_GRADE

Row = dict[str, Any]


class Guarantors:
    def __init__(self, lines: Iterable[Row]) -> None:
        """For these history lines, each with its `bonds`."""
        names = {rated["guarantor"] for line in lines for rated in line["bonds"] if rated["guarantor_grade"]}
        self.entries = defaultdict[str, list[Row]](list)
        if not names:
            return
        keys = defaultdict[int, set[str]](set)
        ever_named = IssuerKey.objects.filter(key__in={name_key(name) for name in names})
        for issuer_id, key in ever_named.values_list("issuer", "key"):
            keys[issuer_id].add(key)
        for issuer_id, name in Issuer.objects.filter(name__in=names).values_list("id", "name"):
            keys[issuer_id].add(name_key(name))
        events = events_with_voiding().filter(issuer__in=list(keys)).exclude(grade="")
        for event in events.values("id", "issuer", "on", "grade", "voided_at"):
            for key in keys[event["issuer"]]:
                self.entries[key].append(event)

    def entry_behind(self, rated: Row, line: Row) -> int | None:
        """It may have been voided since the rating began. One entered again as it was comes first."""
        if not rated["guarantor_grade"]:
            return None
        candidates = [
            (event["on"], event["voided_at"] is None, event["id"])
            for event in self.entries[name_key(rated["guarantor"])]
            if event["on"] <= line["on"] and event["grade"] == rated["guarantor_grade"]
            if event["voided_at"] is None or event["voided_at"] >= line["rating__started_at"]
        ]
        return int(max(candidates)[-1]) if candidates else None


def events_with_voiding() -> QuerySet[Any]:
    events: QuerySet[Any] = HistoryEvent.objects.annotate(
        voided_at=Coalesce("voiding__created_at", "book_import__voiding__created_at")
    )
    return events


def issuers_that_took_a_grade_of(guarantor_ids: Collection[int]) -> set[int]:
    took_one = HistoryLine.objects.filter(TOOK_A_GUARANTORS_GRADE, rating__isnull=False)
    lines = list(took_one.order_by().values_list("issuer", "bonds"))
    if not lines:
        return set()
    names = Issuer.objects.filter(id__in=guarantor_ids).values_list("name", flat=True)
    keys = {*IssuerKey.objects.filter(issuer__in=guarantor_ids).values_list("key", flat=True)}
    keys.update(map(name_key, names))
    return {issuer for issuer, bonds in lines if any(name_key(one["guarantor"]) in keys for one in bonds)}
