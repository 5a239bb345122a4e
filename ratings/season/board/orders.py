"""Assign or start many surveillances. Each is an action of its own, so others can save in between."""

import json
from dataclasses import asdict, dataclass, field, replace
from datetime import timedelta
from hashlib import sha256
from typing import Any, Self

from django.db.models import QuerySet
from django.utils import timezone

from accounts.access import require_role
from accounts.models import Role, User
from core.jobs import JobKind, enqueue
from core.locking import write_lock
from core.models import Job
from core.refusals import Refusal
from ratings.models import Issuer, Participant
from ratings.season.board.actions import assign_surveillance, start_surveillance
from ratings.season.board.plans import Plan, plans_for
from ratings.season.turns import let_others_write
from ratings.team.conflicts import why_not_independent
from ratings.team.eligibility import why_not_serve
from ratings.team.staffing import why_not_together

# Up to this many are done while the head waits.
AT_ONCE = 10
MOST_IN_AN_ORDER = 2000


@dataclass(frozen=True)
class Choices:
    """People by id. What is empty is taken from each issuer's plan."""

    lead: int | None = None
    team: list[int] = field(default_factory=list)
    reviewers: list[int | None] = field(default_factory=lambda: [None, None, None])
    methodology: str = ""


@dataclass(frozen=True)
class Order:
    issuers: list[int]
    choices: Choices
    starts: bool

    @classmethod
    def of(cls, job: Job) -> Self:
        return cls(job.payload["issuers"], Choices(**job.payload["choices"]), job.payload["starts"])


@dataclass
class Outcome:
    """Each entry of the lists is an issuer's id and a sentence."""

    tried: int = 0
    refused: list[tuple[int, str]] = field(default_factory=list)
    remarks: list[tuple[int, str]] = field(default_factory=list)

    @property
    def succeeded(self) -> int:
        return self.tried - len(self.refused)


def queue_order(actor: User, order: Order) -> Job:
    """The same order, sent again before it is done, is the same job."""
    require_role(actor, Role.HEAD)
    key = f"{actor.pk}:{sha256(json.dumps(asdict(order)).encode()).hexdigest()[:32]}"
    return enqueue(CARRY_OUT_ORDER, key, by=actor.pk, **asdict(order))


def orders_of(head: User) -> QuerySet[Job]:
    return Job.objects.filter(kind=CARRY_OUT_ORDER.name, key__startswith=f"{head.pk}:")


def todays_order(head: User) -> Job | None:
    """Their last one, if it is under a day old: whoever left its page must still learn what was refused."""
    return orders_of(head).filter(created_at__gt=timezone.now() - timedelta(days=1)).order_by("id").last()


def carry_out(actor: User, order: Order, job: Job | None = None) -> Outcome:
    """A job's outcome is saved with each step, so that after a crash it goes on where it stopped."""
    outcome = Outcome(**job.result) if job else Outcome()
    act = start_surveillance if order.starts else assign_surveillance
    for issuer_id in order.issuers[outcome.tried :]:
        issuer = Issuer.objects.get(id=issuer_id)
        plan, left_off = _settled(issuer, plans_for([issuer_id])[issuer_id], order.choices)
        with write_lock():
            try:
                act(actor, issuer, plan)
            except Refusal as refusal:
                outcome.refused.append((issuer_id, str(refusal)))
            else:
                outcome.remarks += [(issuer_id, why) for why in left_off]
            outcome.tried += 1
            if job:
                percent = 100 * outcome.tried // len(order.issuers)
                Job.objects.filter(id=job.pk).update(result=vars(outcome), percent=percent)
        if job:
            let_others_write()
    return outcome


def _run(job: Job) -> dict[str, Any]:
    return vars(carry_out(User.objects.get(id=job.payload["by"]), Order.of(job), job))


CARRY_OUT_ORDER = JobKind("surveillance_order", _run)


def _settled(issuer: Issuer, usual: Plan, choices: Choices) -> tuple[Plan, list[str]]:
    """The plan with the head's choices, and why any of its own people were left off.

    The lead, and anyone whom the head chose, stay in it: if they may not serve, the action refuses.
    """
    people = User.objects.in_bulk([pk for pk in (choices.lead, *choices.team, *choices.reviewers) if pk])
    lead = people[choices.lead] if choices.lead else usual.lead
    team, left_off = [people[pk] for pk in choices.team], []
    for person in () if team else usual.team:
        # Rotation was tested when they joined a rating that is in progress.
        why = why_not_together([person], [None] * 3) or (
            None if usual.under_way else why_not_serve(person, issuer)
        )
        if why:
            left_off.append(why)
        else:
            team.append(person)
    team = [person for person in team if person != lead]
    reviewers = [people[pk] if pk else None for pk in choices.reviewers]
    for place, listed in enumerate(usual.reviewers):
        if listed and not reviewers[place]:
            tried = [*reviewers[:place], listed, *reviewers[place + 1 :]]
            if why := why_not_independent(listed, issuer) or why_not_together(
                [*filter(None, [lead]), *team], tried
            ):
                left_off.append(f"{Participant.REVIEWS[place].label} · {why}")
            else:
                reviewers = tried
    methodology = choices.methodology or usual.methodology
    return replace(usual, lead=lead, team=team, reviewers=reviewers, methodology=methodology), left_off
