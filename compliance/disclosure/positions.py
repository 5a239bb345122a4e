"""Which issuers are public, and which have something to rule on.

Finding that for everyone reads every mark. So each process keeps its answer, and looks again only at the
issuers that have had an entry, a voiding, a report or a ruling since.
"""

from collections.abc import Iterable
from dataclasses import dataclass, fields
from typing import Any

from django.db.models import Exists, OuterRef, Q, QuerySet

from compliance.disclosure.public import public_issuers
from compliance.models import Disclosure, Mark
from core.stamps import Stamp, came_before, stamp_of
from ratings.history.lines import issuers_changed_since
from ratings.models import BondEvent, EarlierReport, HistoryEvent, HistoryLine, Voiding
from reports.models import Report

Kind = Mark.Kind
# Whatever adds an item, or changes a mark, adds a row to one of these.
SOURCES = (HistoryEvent, Voiding, BondEvent, EarlierReport, Report, Disclosure)
# Beyond so many changed issuers, looking at everyone is about as quick.
MOST_LOOKED_AT = 1000


@dataclass(frozen=True)
class Positions:
    """Each holds issuers' ids."""

    public: frozenset[int]
    held: frozenset[int]
    # Those with any item that nobody has ruled on.
    undecided: frozenset[int]
    # Those with something marked public, and a grade or an issued report that nobody has ruled on.
    with_new_ratings: frozenset[int]


_kept: dict[str, tuple[Stamp, Positions]] = {}


def positions() -> Positions:
    """Always equal to `positions_of(None)`."""
    now, (then, known) = stamp_of(SOURCES), _kept.get("last", (None, None))
    if known and then == now:
        return known
    found = _corrected(known, then) if known and then and came_before(then, SOURCES) else positions_of(None)
    if stamp_of(SOURCES) == now:
        _kept["last"] = now, found
    return found


def positions_of(issuer_ids: frozenset[int] | None) -> Positions:
    """Of these issuers, or of all."""

    def issuers(rows: QuerySet[Any], path: str = "issuer") -> frozenset[int]:
        among = Q() if issuer_ids is None else Q((f"{path}__in", issuer_ids))
        return frozenset(rows.filter(among).order_by().values_list(path, flat=True).distinct())

    def unmarked(kind: Mark.Kind, rows: QuerySet[Any], path: str) -> frozenset[int]:
        return issuers(rows.filter(~Exists(Mark.objects.filter(kind=kind, row_id=OuterRef("id")))), path)

    rated = unmarked(Kind.ENTRY, HistoryLine.objects.exclude(grade=""), "issuer")
    rated |= unmarked(Kind.REPORT, Report.objects.all(), "rating__issuer")
    others = unmarked(Kind.EARLIER_REPORT, EarlierReport.objects.in_force(), "event__issuer")
    others |= unmarked(Kind.BOND_ENTRY, BondEvent.objects.unvoided().exclude(grade=""), "bond__issuer")
    return Positions(
        public=issuers(public_issuers(), "id"),
        held=issuers(Mark.objects.filter(held=True)),
        undecided=rated | others,
        with_new_ratings=rated & issuers(Mark.objects.filter(public=True)),
    )


def _corrected(known: Positions, then: Stamp) -> Positions:
    # A change to one issuer can hold back, or release, what another has.
    held = frozenset(Mark.objects.filter(held=True).values_list("issuer", flat=True))
    changed = frozenset(_changed_since(then)) | known.held | held
    if len(changed) > MOST_LOOKED_AT:
        return positions_of(None)
    fresh = positions_of(changed)
    names = [field.name for field in fields(Positions)]
    return Positions(*(getattr(known, name) - changed | getattr(fresh, name) for name in names))


def _changed_since(stamp: Stamp) -> set[int]:
    event, voiding, bond_event, earlier_report, report, ruling = (pk for pk, _at in stamp)
    voidings = Voiding.objects.filter(id__gt=voiding).values_list
    imports = [pk for pk in voidings("book_import", flat=True) if pk]
    bond_events = BondEvent.objects.filter(Q(id__gt=bond_event) | Q(book_import__in=imports))
    lists: list[Iterable[Any]] = [
        issuers_changed_since(event, voiding),
        bond_events.values_list("bond__issuer", flat=True),
        EarlierReport.objects.filter(id__gt=earlier_report).values_list("event__issuer", flat=True),
        Report.objects.filter(id__gt=report).values_list("rating__issuer", flat=True),
        *voidings("bond_event__bond__issuer", "report__event__issuer"),
        *Disclosure.objects.filter(id__gt=ruling).values_list("issuers", flat=True),
    ]
    return {pk for ids in lists for pk in ids if pk}
