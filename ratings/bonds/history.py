"""A bond's own history: the grades that our ratings gave it, and the entries made for it alone."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from ratings.models import Bond, BondEvent, HistoryEvent

Kind, Status = BondEvent.Kind, Bond.Status
# What may follow each status. A bond in default may still be regraded, and stays in default.
ENDS_AS: dict[str, tuple[str, ...]] = {
    Status.OUTSTANDING: (Status.REPAID, Status.WITHDRAWN, Status.DEFAULTED),
    Status.WITHDRAWN: (Status.OUTSTANDING, Status.REPAID, Status.DEFAULTED),
    Status.DEFAULTED: (Status.REPAID,),
    Status.REPAID: (),
}


@dataclass(frozen=True)
class BondLine:
    on: date
    kind: str
    grade: str
    # Either the rating that gave the grade, or the `BondEvent`.
    rating_id: int | None = None
    event_id: int | None = None
    imported: bool = False
    detail: str = ""

    @property
    def label(self) -> str:
        return str(Kind(self.kind).label)


def bond_histories(bonds: Iterable[Bond]) -> dict[int, list[BondLine]]:
    """By bond, oldest first and without what is voided. Two queries, for up to some thousands of bonds."""
    issuers = {bond.pk: bond.issuer_id for bond in bonds}
    found: dict[int, list[BondLine]] = {bond_id: [] for bond_id in issuers}
    if not found:
        return found
    published = HistoryEvent.objects.filter(issuer__in=set(issuers.values())).exclude(rating=None)
    for on, rating_id, rated in published.values_list("on", "rating_id", "bonds"):
        for bond in rated:
            if bond["bond"] in found:
                found[bond["bond"]].append(BondLine(on, Kind.GRADED.value, bond["grade"], rating_id))
    for event in BondEvent.objects.unvoided().filter(bond__in=list(found)):
        imported = event.book_import_id is not None
        line = BondLine(event.on, event.kind, event.grade, None, event.pk, imported, event.detail)
        found[event.bond_id].append(line)
    # Within a day, a grade comes before an end, and the committee's grade is the one that stands.
    return {
        bond_id: sorted(lines, key=lambda line: (line.on, not line.grade, line.rating_id is not None))
        for bond_id, lines in found.items()
    }


def position_after(lines: Sequence[BondLine]) -> dict[str, Any]:
    """The columns of `Bond` that its history decides."""
    fields: dict[str, Any] = {"grade": "", "graded_on": None, "status": Status.OUTSTANDING, "status_on": None}
    for line in lines:
        if line.grade:
            fields |= {"grade": line.grade, "graded_on": line.on}
        status = Status.OUTSTANDING if line.grade else line.kind
        if status in ENDS_AS[fields["status"]]:
            fields |= {"status": status, "status_on": None if line.grade else line.on}
    return fields


def out_of_step(bonds: Iterable[Bond]) -> list[tuple[Bond, dict[str, Any]]]:
    """Each bond whose columns differ from its history, with the values that they should have."""
    listed = list(bonds)
    histories = bond_histories(listed)
    due = ((bond, position_after(histories[bond.pk])) for bond in listed)
    differing = ((bond, {k: v for k, v in fields.items() if getattr(bond, k) != v}) for bond, fields in due)
    return [(bond, fields) for bond, fields in differing if fields]


def rebuild_bonds(bonds: Iterable[Bond]) -> None:
    for bond, fields in out_of_step(bonds):
        Bond.objects.filter(id=bond.pk).update(**fields)
