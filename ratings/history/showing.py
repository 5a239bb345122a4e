"""An issuer's history as its page and an evidence pack show it, with what was voided."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from django.db.models import Q

from ratings.bonds.history import bond_histories
from ratings.history.actions import StopGround
from ratings.history.chart import history_chart
from ratings.models import (
    BondEvent,
    BookImport,
    EarlierReport,
    HistoryEvent,
    HistoryLine,
    Issuer,
    Rating,
    Voiding,
)

VOIDINGS = ("voiding__by", "book_import__voiding__by")


@dataclass(frozen=True)
class Row:
    entry: HistoryLine | HistoryEvent
    ground: str
    reports: list[EarlierReport]
    # None also for an entry that is out of force because the rating before it was voided.
    voiding: Voiding | None = None


def history_of(issuer: Issuer) -> dict[str, Any]:
    """Newest first."""
    lines = list(issuer.history.all())
    others = issuer.events.exclude(id__in=issuer.history.values("id")).select_related(*VOIDINGS)
    attached = EarlierReport.objects.filter(event__issuer=issuer).select_related("file", "voiding__by")
    reports, voided_reports = defaultdict[int, list[EarlierReport]](list), []
    for report in attached:
        if hasattr(report, "voiding"):
            voided_reports.append(report)
        else:
            reports[report.event_id].append(report)
    grounds = {ground.value: str(ground.label) for ground in StopGround}
    return {
        "chart": history_chart(lines),
        "history": [Row(line, grounds.get(line.ground, ""), reports[line.pk]) for line in reversed(lines)],
        "set_aside": [Row(event, "", reports[event.pk], voiding_of(event)) for event in others.reverse()],
        "voided_reports": voided_reports,
    }


def voiding_of(event: HistoryEvent | BondEvent) -> Voiding | None:
    """Its own, or its import's."""
    return getattr(event, "voiding", None) or getattr(event.book_import, "voiding", None)


def history_for_pack(rating: Rating) -> dict[str, Any]:
    shown, bonds = history_of(rating.issuer), list(rating.bonds.all())
    histories = bond_histories(bonds)
    voided = BondEvent.objects.filter(bond__in=bonds).exclude(id__in=BondEvent.objects.unvoided())
    imports = BookImport.objects.filter(
        Q(id__in=rating.issuer.events.values("book_import"))
        | Q(id__in=BondEvent.objects.filter(bond__in=bonds).values("book_import"))
    )
    return {
        "imports": [
            {"id": one.pk, "at": one.created_at, "by": one.by, "files": one.files, "agency": one.agency}
            for one in imports.select_related("by").order_by("id")
        ],
        "in_force": [
            _packed(row) | {"kind": row.entry.kind, "move": row.entry.move} for row in shown["history"]
        ],
        "not_in_force": [_packed(row) | {"voided": _ruling(row.voiding)} for row in shown["set_aside"]],
        "voided_reports": [_file(one) | {"voided": _ruling(one.voiding)} for one in shown["voided_reports"]],
        "bonds": [{"bond": bond, "history": [vars(line) for line in histories[bond.pk]]} for bond in bonds],
        "voided_bond_entries": [
            event.particulars | {"voided": _ruling(voiding_of(event))}
            for event in voided.select_related("bond", *VOIDINGS)
        ],
    }


def _packed(row: Row) -> dict[str, Any]:
    entry = row.entry
    return {
        **{
            name: getattr(entry, name)
            for name in ("id", "on", "grade", "outlook", "watch", "ground", "detail")
        },
        "kind": "graded" if entry.grade else entry.kind,
        "rating": entry.rating_id,
        "import": entry.book_import_id,
        "earlier_reports": [_file(report) for report in row.reports],
    }


def _file(report: EarlierReport) -> dict[str, Any]:
    return {"name": report.file.name, "sha256": report.file.sha256}


def _ruling(voiding: Voiding | None) -> dict[str, Any] | None:
    return {"at": voiding.created_at, "by": voiding.by, "reason": voiding.reason} if voiding else None
