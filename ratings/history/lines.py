"""From the sealed entries to the history in force, and to where that leaves each issuer and bond."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from datetime import date
from typing import Any

from dateutil.relativedelta import relativedelta
from django.db.models import Q

from core.hooks import Hook
from methodologies.engine import distance
from ratings.bonds.history import rebuild_bonds
from ratings.models import Bond, HistoryEvent, HistoryLine, Issuer, Standing, Voiding

Kind = HistoryEvent.Kind
Fields = dict[str, Any]
YEAR = relativedelta(years=1)
LINE_FIELDS = [field.attname for field in HistoryLine._meta.concrete_fields]
BATCH = 300
# Called with the issuers, inside the action that added or voided entries of theirs.
history_changed: Hook[[Collection[int]], None] = Hook()


def issuers_changed_since(event_id: int, voiding_id: int) -> set[int]:
    """Those with an entry made after this one, or voided after this voiding."""
    voided = list(Voiding.objects.filter(id__gt=voiding_id).values_list("event__issuer", "book_import"))
    imports = [book_import for _issuer, book_import in voided if book_import]
    events = HistoryEvent.objects.filter(Q(id__gt=event_id) | Q(book_import__in=imports)).order_by()
    return {*events.values_list("issuer", flat=True), *(issuer for issuer, _import in voided if issuer)}


def changes_to_history(issuer: Issuer) -> int:
    """Grows with each entry, and with each voiding of one."""
    return 2 * issuer.events.count() - issuer.events.unvoided().count()


def action_after(previous: str, grade: str) -> tuple[str, int]:
    """The kind and the notches of a grade that follows another, or none."""
    if not previous:
        return Kind.ASSIGNED.value, 0
    move = distance(previous, grade)
    return (Kind.UPGRADED if move > 0 else Kind.DOWNGRADED if move else Kind.AFFIRMED).value, move


def derive(events: Sequence[Fields]) -> list[Fields]:
    """One issuer's lines, from its unvoided entries in order of date.

    A suspension, withdrawal or default that has no rating to apply to is left out until it has one again.
    """
    lines, held, stopped = [], "", ""
    first = next((event["on"] for event in events if event["grade"]), date.max)
    for event in events:
        if event["grade"]:
            kind, move = action_after(held, event["grade"])
            lines.append(event | {"kind": kind, "move": move})
            held, stopped = event["grade"], ""
        elif event["kind"] == Kind.DEFAULTED:
            lines += [event] if first <= event["on"] else []
        elif held and event["kind"] != stopped:
            lines.append(event)
            held, stopped = "" if event["kind"] == Kind.WITHDRAWN else held, event["kind"]
    return lines


def standing_after(lines: Sequence[Fields]) -> Fields:
    """Without its dates of expiry, which a report may set. Empty if there is no grade."""
    fields: Fields = {}
    for line in lines:
        if line["grade"]:
            fields = {name: line[name] for name in ("grade", "outlook", "watch", "rating_id")}
            fields |= {"rated_on": line["on"], "status": Standing.Status.OUTSTANDING.value}
        elif line["kind"] != Kind.DEFAULTED:
            fields["status"] = line["kind"]
    defaults = [line["on"] for line in lines if line["kind"] == Kind.DEFAULTED]
    return fields and fields | {"defaulted_on": max(defaults, default=None)}


def expiry(rated_on: date, valid_until: date | None) -> Fields:
    """A rating that has no report here is taken to last a year."""
    valid_until = valid_until or rated_on + YEAR
    return {"valid_until": valid_until, "surveillance_due": min(valid_until, rated_on + YEAR)}


def due_lines(issuer_ids: Collection[int]) -> dict[int, list[Fields]]:
    events = HistoryEvent.objects.unvoided().filter(issuer__in=issuer_ids).values(*LINE_FIELDS)
    found = _by_issuer(events)
    return {issuer_id: derive(found[issuer_id]) for issuer_id in issuer_ids}


def stored_lines(issuer_ids: Collection[int]) -> defaultdict[int, list[Fields]]:
    return _by_issuer(HistoryLine.objects.filter(issuer__in=issuer_ids).values(*LINE_FIELDS))


def rebuild(issuer_ids: Iterable[int], valid_until: date | None = None) -> None:
    """Inside the action that added or voided entries. `valid_until` is that of a rating just published."""
    ids = sorted(set(issuer_ids))
    for start in range(0, len(ids), BATCH):
        batch = ids[start : start + BATCH]
        due = due_lines(batch)
        _store_lines(due)
        _store_standings(due, valid_until)
        rebuild_bonds(Bond.objects.filter(issuer__in=batch))
        history_changed(batch)


def _by_issuer(rows: Iterable[Any]) -> defaultdict[int, list[Fields]]:
    found = defaultdict[int, list[Fields]](list)
    for row in rows:
        found[row["issuer_id"]].append(row)
    return found


def _store_lines(due: dict[int, list[Fields]]) -> None:
    wanted = {line["id"]: line for lines in due.values() for line in lines}
    stored = {line["id"]: line for lines in stored_lines(list(due)).values() for line in lines}
    HistoryLine.objects.filter(id__in=[key for key in stored if stored[key] != wanted.get(key)]).delete()
    HistoryLine.objects.bulk_create(
        HistoryLine(**wanted[key]) for key in wanted if wanted[key] != stored.get(key)
    )


def _store_standings(due: dict[int, list[Fields]], valid_until: date | None) -> None:
    stored = {standing.issuer_id: standing for standing in Standing.objects.filter(issuer__in=list(due))}
    new, gone = [], []
    for issuer_id, lines in due.items():
        fields, standing = standing_after(lines), stored.get(issuer_id)
        if not fields:
            gone += [standing.pk] if standing else []
            continue
        until = valid_until or (standing.valid_until if standing else None)
        fields |= expiry(fields["rated_on"], until if fields["rating_id"] else None)
        if standing is None:
            new.append(Standing(issuer_id=issuer_id, **fields))
        elif any(getattr(standing, name) != value for name, value in fields.items()):
            Standing.objects.filter(id=standing.pk).update(**fields)
    Standing.objects.filter(id__in=gone).delete()
    Standing.objects.bulk_create(new)
