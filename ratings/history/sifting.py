"""The rules for an entry in history, typed or imported: is it new, a repeat, or at fault?"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Literal

from django.db.models import Min, Q
from django.db.models.functions import Coalesce
from django.utils.translation import gettext as _

from core import clock
from methodologies.engine import GRADES
from ratings.bonds.grades import SHORT_TERM_GRADES
from ratings.bonds.history import bond_histories
from ratings.models import Bond, BondEvent, HistoryEvent, Issuer, Outlook, Watch

Kind = HistoryEvent.Kind
STOPS = (Kind.SUSPENDED, Kind.WITHDRAWN)
# China's first rating agency opened in 1987.
EARLIEST = date(1987, 1, 1)
BATCH = 500


@dataclass(frozen=True)
class Verdict:
    """`voided`: compliance voided this very entry. `unrated`: a default from before the first grade."""

    outcome: Literal["new", "repeat", "voided", "unrated", "fault"]
    message: str = ""
    field: str = ""


NEW = Verdict("new")


def sift_events(events: Sequence[HistoryEvent], *, typed: bool = False) -> list[Verdict]:
    """For each unsaved entry, given those stored and the others here. Its issuer may be unsaved too.

    Only a person who types it may enter again what was voided, or stop a rating that was decided here.
    """
    groups = defaultdict[object, list[int]](list)
    for index, event in enumerate(events):
        groups[event.issuer.pk or ("unsaved", id(event.issuer))].append(index)
    verdicts, indexes = [NEW] * len(events), list(groups.values())
    for start in range(0, len(indexes), BATCH):
        batch = indexes[start : start + BATCH]
        saved = [issuer for group in batch if (issuer := events[group[0]].issuer).pk]
        stored, voided = _stored(saved)
        decided = _first_decided(saved)
        for group in batch:
            issuer = events[group[0]].issuer
            known = stored[issuer.pk].copy()
            # Grades first, since the other entries need one before them.
            for index in sorted(group, key=lambda index: not events[index].grade):
                event = events[index]
                limit = None if typed and not event.grade else decided.get(issuer.company_id)
                verdicts[index] = _judge(event, known, [] if typed else voided[issuer.pk], limit)
                known += [event] if verdicts[index] is NEW else []
    return verdicts


def sift_bond_events(events: Sequence[BondEvent], *, typed: bool = False) -> list[Verdict]:
    """As `sift_events`. An entry's bond may be unsaved."""
    saved = list({event.bond.pk: event.bond for event in events if event.bond.pk}.values())
    known = defaultdict[object, dict[tuple[date, str], str]](dict)
    decided: dict[int, date | None] = {}
    voided = set()
    for start in range(0, len(saved), BATCH):
        batch = saved[start : start + BATCH]
        for bond_id, lines in bond_histories(batch).items():
            known[bond_id] = {(line.on, line.kind): line.grade for line in lines}
            decided[bond_id] = next((line.on for line in lines if line.rating_id), None)
        struck = BondEvent.objects.filter(bond__in=batch).exclude(voiding=None)
        voided |= set(struck.values_list("bond_id", "on", "kind", "grade"))
    verdicts = []
    for event in events:
        bond = event.bond
        own = known[bond.pk or ("unsaved", id(bond))]
        if not typed and (bond.pk, event.on, event.kind, event.grade) in voided:
            verdict = _voided()
        else:
            verdict = _judge_bond(event, own, None if typed and not event.grade else decided.get(bond.pk))
        if verdict is NEW:
            own[event.on, event.kind] = event.grade
        verdicts.append(verdict)
    return verdicts


def _judge(
    event: HistoryEvent, known: list[HistoryEvent], voided: list[HistoryEvent], decided_on: date | None
) -> Verdict:
    if event.kind not in (*STOPS, Kind.DEFAULTED) and event.grade not in GRADES:
        return _off_scale(event.grade)
    if event.grade and event.kind in (*STOPS, Kind.DEFAULTED):
        return Verdict("fault", _("A suspension, withdrawal or default has no grade."), "grade")
    if event.outlook not in ("", *Outlook.values) or event.watch not in ("", *Watch.values):
        return Verdict("fault", _("Choose a grade and an outlook from the lists."), "outlook")
    if not EARLIEST <= event.on <= clock.today():
        return Verdict("fault", _between(EARLIEST), "on")
    alike = _alike(event, known)
    if any(_repeats(event, other) for other in alike):
        default = event.kind == Kind.DEFAULTED
        return Verdict("repeat", _("A default on this date is already recorded.") if default else _recorded())
    if any(_repeats(event, other) for other in _alike(event, voided)):
        return _voided()
    if decided_on and event.on >= decided_on and event.kind != Kind.DEFAULTED:
        return _overriding(decided_on)
    if alike:
        other = alike[0]
        return _clash(event.on, f"{other.grade} {other.get_outlook_display()} {other.get_watch_display()}")
    first = min((other.on for other in known if other.grade), default=None)
    if not event.grade and (first is None or event.on < first):
        message = _between(first) if first else _("This issuer has never been rated.")
        return Verdict("unrated" if event.kind == Kind.DEFAULTED else "fault", message, "on")
    return NEW


def _judge_bond(event: BondEvent, known: dict[tuple[date, str], str], decided_on: date | None) -> Verdict:
    scale = SHORT_TERM_GRADES if event.bond.term == Bond.Term.SHORT else GRADES
    if event.kind not in BondEvent.Kind.values:
        return Verdict("fault", _("Choose what happened to the bond."), "kind")
    if event.grade not in (scale if event.kind == BondEvent.Kind.GRADED else ("",)):
        return _off_scale(event.grade)
    # A bond is graded before it is issued, but cannot end before then.
    first = EARLIEST if event.kind in ("graded", "withdrawn") else event.bond.issued_on or EARLIEST
    if not first <= event.on <= clock.today():
        return Verdict("fault", _between(first), "on")
    same_day = known.get((event.on, event.kind))
    if same_day == event.grade:
        return Verdict("repeat", _recorded())
    if decided_on and event.on >= decided_on and event.kind in ("graded", "withdrawn"):
        return _overriding(decided_on)
    return _clash(event.on, same_day) if same_day else NEW


def _alike(event: HistoryEvent, others: Iterable[HistoryEvent]) -> list[HistoryEvent]:
    same_day = (other for other in others if other.on == event.on)
    return [other for other in same_day if (other.grade if event.grade else other.kind == event.kind)]


def _repeats(event: HistoryEvent, other: HistoryEvent) -> bool:
    """A source that leaves the outlook out does not contradict one that gives it."""
    return (
        event.grade == other.grade
        and event.outlook in ("", other.outlook)
        and event.watch in ("", other.watch)
    )


def _stored(issuers: list[Issuer]) -> tuple[dict[int, list[HistoryEvent]], dict[int, list[HistoryEvent]]]:
    """Those in force, and those voided one by one. What went with a whole import may be imported again."""
    stored, voided = defaultdict[int, list[HistoryEvent]](list), defaultdict[int, list[HistoryEvent]](list)
    events = HistoryEvent.objects.filter(issuer__in=issuers).defer("bonds", "detail", "created_at")
    for found, rows in ((stored, events.unvoided()), (voided, events.exclude(voiding=None))):
        for event in rows:
            found[event.issuer_id].append(event)
    return stored, voided


def _first_decided(issuers: list[Issuer]) -> dict[int, date]:
    """By company, so that a second record is no way round its committee's decision."""
    companies = {issuer.company_id for issuer in issuers}
    records = Issuer.objects.filter(Q(id__in=companies) | Q(same_as__in=companies))
    events = HistoryEvent.objects.filter(issuer__in=records)
    published = events.exclude(rating=None).values(company=Coalesce("issuer__same_as", "issuer"))
    return dict(published.annotate(first=Min("on")).order_by().values_list("company", "first"))


def _between(first: date) -> str:
    return _("The date must lie between %(first)s and today.") % {"first": first}


def _recorded() -> str:
    return _("This entry is already recorded.")


def _voided() -> Verdict:
    return Verdict("voided", _("Compliance has voided this entry."))


def _off_scale(grade: str) -> Verdict:
    return Verdict("fault", _("“%(grade)s” is not a grade on this scale.") % {"grade": grade}, "grade")


def _clash(on: date, other: str) -> Verdict:
    words = _(
        "%(date)s already has another rating: %(other)s. Only one can be right; void or remove the other."
    )
    return Verdict("fault", words % {"date": on, "other": other.strip()}, "grade")


def _overriding(decided_on: date) -> Verdict:
    words = _(
        "It has been rated here since %(date)s. From then on, only a committee's vote changes its grade."
    )
    return Verdict("fault", words % {"date": decided_on}, "on")
