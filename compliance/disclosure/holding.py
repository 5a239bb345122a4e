"""Hold back a public item for as long as it would reveal a private or voided one that nobody has accepted."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from django.db.models import QuerySet

from compliance.disclosure.guarantors import issuers_that_took_a_grade_of
from compliance.disclosure.items import Item, Kind, items_of, key_of
from compliance.disclosure.public import public_entries
from compliance.models import Mark
from ratings.models import Bond, Reliance
from reports.models import Report

BATCH = 150


@dataclass
class State:
    item: Item
    mark: Mark | None
    # The keys of what is not public and would be revealed, those that compliance has accepted included.
    exposes: list[str]
    orphaned: bool = False

    @property
    def unaccepted(self) -> list[str]:
        return [key for key in self.exposes if not (self.mark and key in self.mark.accepted)]

    @property
    def held(self) -> bool:
        return bool(self.mark and self.mark.public and (self.unaccepted or self.orphaned))


def batches(issuer_ids: Collection[int]) -> Iterator[list[int]]:
    ids = sorted(set(issuer_ids))
    return (ids[start : start + BATCH] for start in range(0, len(ids), BATCH))


def states_of(issuer_ids: Collection[int]) -> list[State]:
    items = items_of(issuer_ids)
    marks = {mark.key: mark for mark in Mark.objects.filter(issuer__in=issuer_ids)}
    own = {item.key for item in items}
    public = {key for key in own if key in marks and marks[key].public} | _public_elsewhere(items, own)
    states = [State(item, marks.get(item.key), _exposed(item, public)) for item in items]
    clear = {state.item.key for state in states if state.item.key in public and not state.unaccepted}
    for state in states:
        state.orphaned = state.item.kind != Kind.ENTRY and not state.item.parents & clear
    return states


def _exposed(item: Item, public: set[str]) -> list[str]:
    revealed = {key for key, through in item.reveals if through == item.key or through in public}
    return sorted(revealed - public)


def _public_elsewhere(items: Sequence[Item], own: set[str]) -> set[str]:
    """Among peers' and guarantors' entries."""
    others = [key.split(":") for key in {key for item in items for key, _through in item.reveals} - own]
    entries = public_entries().filter(id__in=[row_id for kind, row_id in others if kind == Kind.ENTRY])
    return {key_of(Kind.ENTRY, row_id) for row_id in entries.values_list("id", flat=True)}


def misheld(issuer_ids: Collection[int]) -> list[State]:
    states = (state for batch in batches(issuer_ids) for state in states_of(batch))
    return [state for state in states if state.mark and state.mark.held != state.held]


def refresh_holds(issuer_ids: Collection[int], elsewhere: QuerySet[Mark]) -> int:
    """Inside the action that changed these issuers' marks or history. Returns how many are newly held.

    `elsewhere` are the marks that the change could affect in other issuers, which lean on or cite them.
    """
    guaranteed = Bond.objects.filter(guarantor__in=issuer_ids, issuer__in=elsewhere.values("issuer"))
    affected = {*issuer_ids, *guaranteed.values_list("issuer", flat=True)}
    affected.update(issuers_that_took_a_grade_of(issuer_ids))
    leaning = Reliance.objects.filter(supporter__in=issuer_ids).values("revision__rating__issuer")
    affected.update(elsewhere.filter(issuer__in=leaning).values_list("issuer", flat=True))
    reports = Report.objects.filter(id__in=elsewhere.filter(kind=Kind.REPORT).values("row_id"))
    changed = set(issuer_ids)
    for issuer_id, peers in reports.values_list("rating__issuer", "decision__revision__peers"):
        if any(peer["issuer"] in changed for peer in peers):
            affected.add(issuer_id)
    wrong = misheld(set(Mark.objects.filter(issuer__in=affected).values_list("issuer", flat=True)))
    for held in (True, False):
        ids = [state.mark.pk for state in wrong if state.mark and state.held == held]
        Mark.objects.filter(id__in=ids).update(held=held)
    return sum(state.held for state in wrong)


def follow_history(issuer_ids: Collection[int]) -> None:
    """An entry was added or voided. A peer's never is voided, since it is a committee's."""
    if Mark.objects.exists():
        refresh_holds(issuer_ids, Mark.objects.filter(public=True).exclude(kind=Kind.REPORT))
