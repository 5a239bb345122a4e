"""The grades that a report states, and those that came before."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext, ngettext

from committee.models import Override
from core.prepared import Prepared
from methodologies.engine import distance
from ratings.bonds.grades import BondFactor, BondRating, graded
from ratings.models import Bond, BondEvent, HistoryLine, OutlookLabels
from reports.document.edition import Edition


@dataclass(frozen=True)
class Verdict(OutlookLabels):
    """The committee's decision or, before the vote, the team's recommendation. Blank where unknown."""

    voted: bool
    grade: str
    standalone: str
    support: int | None
    outlook: str
    watch: str
    bonds: Sequence[BondRating]
    overrides: Sequence[Override] = ()
    decided_on: date | None = None

    @property
    def has_short_term(self) -> bool:
        return any(bond["term"] == Bond.Term.SHORT for bond in self.bonds)


@dataclass(frozen=True)
class BondRow:
    rated: BondRating
    code: str
    matures_on: date
    previous_grade: str
    notches: list[tuple[str, int, str]]

    @property
    def reasons(self) -> str:
        return "\n".join([self.rated["reason"], *(entry["reason"] for entry in self.rated["notches"])])


def verdict(edition: Edition) -> Verdict:
    if decision := edition.decision:
        return Verdict(
            voted=True,
            grade=decision.grade,
            standalone=decision.standalone_grade,
            support=decision.support_notches,
            outlook=decision.outlook,
            watch=decision.watch,
            bonds=decision.bonds,
            overrides=list(decision.motion.overrides.all()),
            decided_on=timezone.localdate(decision.created_at),
        )
    content, result = edition.content, edition.content.result
    settled = len(result.model_grade) == 1
    grade = content.recommended_grade or (result.model_grade[0] if settled else "")
    return Verdict(
        voted=False,
        grade=grade,
        standalone="/".join(result.standalone),
        support=distance(result.standalone[0], result.model_grade[0]) if settled else None,
        outlook=content.outlook,
        watch=content.watch,
        bonds=graded(grade, content.bonds) if grade else content.bonds,
    )


def history(edition: Edition) -> list[HistoryLine]:
    """Newest first. A correction shows what led up to the rating, and no default learnt of since."""
    events = _newest_first(edition.rating.issuer_id)
    if own := next((event for event in events if event.rating_id == edition.rating.pk), None):
        earlier = events[events.index(own) + 1 :]
        return [event for event in earlier if event.kind != HistoryLine.Kind.DEFAULTED or event.pk < own.pk]
    return events


@Prepared
def _newest_first(issuer_id: int) -> QuerySet[HistoryLine]:
    return (
        HistoryLine.objects.filter(issuer=issuer_id)
        .select_related("rating__version")
        .defer("detail")
        .reverse()
    )


def later(edition: Edition) -> HistoryLine | None:
    """The last thing to happen since the rating was issued. A correction bears today's date, and says so."""
    last = edition.rating.issuer.history.defer("detail").last()
    corrects = edition.wording and edition.wording.corrects_id
    return last if corrects and last and last.rating_id != edition.rating.pk else None


def previous(events: list[HistoryLine]) -> HistoryLine | None:
    return next((event for event in events if event.grade), None)


def move(current: Verdict, events: list[HistoryLine]) -> str:
    """What this rating does to the previous one. After a withdrawal it starts afresh."""
    last = next((event for event in events if event.grade or event.kind == HistoryLine.Kind.WITHDRAWN), None)
    if not (last and last.grade and current.grade):
        return ""
    notches = distance(last.grade, current.grade)
    size = abs(notches)
    if notches > 0:
        return ngettext("now raised by %(n)s notch", "now raised by %(n)s notches", size) % {"n": size}
    if notches < 0:
        return ngettext("now lowered by %(n)s notch", "now lowered by %(n)s notches", size) % {"n": size}
    return gettext("now affirmed")


def bond_rows(current: Verdict, events: list[HistoryLine], codes: Mapping[int, str]) -> list[BondRow]:
    # Grades from before this system are older than any that a rating here gave.
    entered = BondEvent.objects.unvoided().filter(bond__in=[bond["bond"] for bond in current.bonds])
    earlier = dict(entered.exclude(grade="").values_list("bond_id", "grade"))
    earlier |= {bond["bond"]: bond["grade"] for event in reversed(events) for bond in event.bonds}
    factors = dict(BondFactor.choices)
    return [
        BondRow(
            bond,
            codes.get(bond["bond"], ""),
            date.fromisoformat(bond["matures_on"]),
            earlier.get(bond["bond"], ""),
            [(str(factors.get(n["factor"], "")), n["notches"], n["reason"]) for n in bond["notches"]],
        )
        for bond in current.bonds
    ]
