"""A rating's reviews and minutes as plain JSON-safe data, with labels in the active language."""

from collections.abc import Iterable
from datetime import datetime
from typing import Any

from django.db.models import F, QuerySet
from django.utils import timezone

from accounts.models import User
from committee.models import (
    AgendaItem,
    Ballot,
    Decision,
    MeetingNote,
    Minute,
    Motion,
    Override,
    Referral,
    ReturnRequest,
    Review,
    Round,
)
from committee.models.motions import Terms
from core import clock
from core.prepared import Prepared
from ratings.bonds.grades import BondFactor
from ratings.models import Declaration, Rating, Stage

Record = dict[str, Any]


def reviews_of(rating: Rating) -> list[Record]:
    """Every review of every revision, oldest first."""
    return [
        {
            "revision": review.revision.number,
            "level": review.level,
            "level_label": str(review.capacity.label),
            "reviewer": review.reviewer.name,
            "approved": review.approved,
            "comment": review.comment,
            "at": _when(review.created_at),
        }
        for review in _reviews(rating.pk)
    ]


@Prepared
def _reviews(rating_id: int) -> QuerySet[Review]:
    reviews = Review.objects.filter(revision__rating=rating_id).select_related("reviewer", "revision")
    return reviews.only("level", "approved", "comment", "created_at", "reviewer__name", "revision__number")


def minutes_of(rating: Rating, *, for_compliance: bool = False) -> Record:
    """The whole proceedings. A round whose ballots are still sealed has `ballots` None.

    Only compliance learns why someone was recused, or gets the notes on each meeting as a whole.
    """
    declarations = list(rating.declarations.select_related("user").order_by("id"))
    recused = {declaration.user_id for declaration in declarations if declaration.ground}
    numbers = dict(rating.revisions.values_list("id", "number"))
    rounds, conflicts = rounds_of(rating), _conflicts(rating)
    items = rating.agenda_items.annotate(frozen_names=F("revision__frozen_names"))
    items = items.select_related("meeting", "chair").prefetch_related("attending", "minutes__author")
    decisions = rating.decisions.select_related("round").order_by("id")
    meetings = [_meeting(item, numbers[item.revision_id], conflicts, rounds) for item in items]
    for item, meeting in zip(items, meetings, strict=True) if for_compliance else ():
        meeting["general_notes"] = notes_of(item.meeting.notes.all())
    return {
        "rating": rating.pk,
        "issuer": meetings[-1]["issuer"] if meetings else str(rating),
        "reviews": reviews_of(rating),
        "no_conflict": [one.user.name for one in declarations if one.user_id not in recused],
        "recusals": [
            {"name": one.user.name, "at": _when(one.created_at)} | (_ground(one) if for_compliance else {})
            for one in declarations
            if one.ground
        ],
        "meetings": meetings,
        "return_requests": _reasons(ReturnRequest.objects.filter(revision__rating=rating), numbers),
        "referrals": _reasons(Referral.objects.filter(revision__rating=rating), numbers),
        "decisions": [_decision(decision, numbers[decision.revision_id]) for decision in decisions],
        "feedback": feedback_of(rating),
    }


def item_minutes(item: AgendaItem) -> Record:
    """One rating's part in one meeting."""
    rating = item.rating
    number = rating.revisions.values_list("number", flat=True).get(id=item.revision_id)
    decision = rating.decisions.filter(round__item=item).select_related("round").first()
    returned = item.state == AgendaItem.State.RETURNED
    referrals = Referral.objects.filter(revision=item.revision_id) if returned else Referral.objects.none()
    return _meeting(item, number, _conflicts(rating), rounds_of(rating)) | {
        "decision": _decision(decision, number) if decision else None,
        "referrals": _reasons(referrals, {item.revision_id: number}),
    }


def notes_of(notes: Iterable[Minute | MeetingNote]) -> list[Record]:
    return [{"author": note.author.name, "text": note.text, "at": _when(note.created_at)} for note in notes]


def rounds_of(rating: Rating) -> list[Record]:
    rounds = _rounds(rating.pk)
    names = dict(_names(*{voter for held in rounds for voter in held.voter_ids}))
    undecided = rating.revision_id if rating.stage == Stage.COMMITTEE else None
    ballots, overrides = _ballots(rating.pk), _overrides(rating.pk)
    return [
        _round(held, [ballot for ballot in ballots if ballot.round_id == held.pk], names, undecided)
        | {"motion": _motion(held.motion, [one for one in overrides if one.motion_id == held.motion_id])}
        for held in rounds
    ]


@Prepared
def _rounds(rating_id: int) -> QuerySet[Round]:
    return Round.objects.filter(rating=rating_id).select_related("tally", "chair", "motion__proposer")


@Prepared
def _ballots(rating_id: int) -> QuerySet[Ballot]:
    return Ballot.objects.filter(round__rating=rating_id).select_related("voter")


@Prepared
def _overrides(rating_id: int) -> QuerySet[Override]:
    return Override.objects.filter(motion__revision__rating=rating_id).select_related("author")


@Prepared
def _names(*user_ids: int) -> QuerySet[User, tuple[int, str]]:
    return User.objects.filter(id__in=user_ids).values_list("id", "name")


def feedback_of(rating: Rating) -> Record | None:
    """When the issuer was told, and its answer if it has given one."""
    decision = (
        rating.decisions.select_related("notice__feedback__recorded_by").filter(on_appeal=False).first()
    )
    notice = getattr(decision, "notice", None)
    if notice is None:
        return None
    told = {"told_on": str(notice.told_on), "appeal_by": str(notice.appeal_by), "estimated": notice.estimated}
    feedback = getattr(notice, "feedback", None)
    if feedback is None:
        return {**told, "answer": ""}
    material = rating.source_files.filter(id__in=feedback.material_ids or []).select_related("file")
    return {
        **told,
        "answer": feedback.answer,
        "answer_label": feedback.get_answer_display(),
        "on": str(feedback.on),
        "note": feedback.note,
        "material": [{"id": one.pk, "name": one.file.name, "sha256": one.file.sha256} for one in material],
        "recorded_by": feedback.recorded_by.name,
        "at": _when(feedback.created_at),
    }


def terms_of(terms: Terms) -> Record:
    labels = {factor.value: str(factor.label) for factor in BondFactor}
    return {
        **terms.terms,
        "outlook_label": terms.get_outlook_display(),
        "watch_label": terms.get_watch_display(),
        "bonds": [
            {**bond, "notches": [{**move, "label": labels[move["factor"]]} for move in bond["notches"]]}
            for bond in terms.bonds
        ],
    }


def _ground(declaration: Declaration) -> Record:
    return {
        "ground": declaration.ground,
        "ground_label": declaration.get_ground_display(),
        "detail": declaration.detail,
    }


def _reasons(rows: QuerySet[Referral] | QuerySet[ReturnRequest], numbers: dict[int, int]) -> list[Record]:
    return [
        {
            "revision": numbers[row.revision_id],
            "by": row.by.name if row.by else "",
            "reason": row.reason,
            "at": _when(row.created_at),
        }
        for row in rows.select_related("by").order_by("id")
    ]


def _conflicts(rating: Rating) -> list[Declaration]:
    conflicts = Declaration.objects.filter(issuer__in=rating.issuer.records).exclude(ground="")
    return list(conflicts.select_related("lifting"))


def _recused_from(item: AgendaItem, conflicts: list[Declaration], rounds: list[Record]) -> set[int]:
    """A standing conflict counts as it stood at the last round, so that later ones change no minutes."""
    at = rounds[-1]["opened_at"] if rounds else _when(clock.now())
    voters = rounds[-1]["voter_ids"] if rounds else ()
    return {
        one.user_id
        for one in conflicts
        if one.rating_id == item.rating_id
        or (
            one.user_id not in voters
            and _when(one.created_at) <= at
            and not (hasattr(one, "lifting") and _when(one.lifting.created_at) < at)
        )
    }


def _meeting(item: AgendaItem, revision: int, conflicts: list[Declaration], rounds: list[Record]) -> Record:
    rounds = [held for held in rounds if held["item"] == item.pk]
    recused = _recused_from(item, conflicts, rounds)
    return {
        "id": item.meeting_id,
        "issuer": str(item.names),
        "title": item.meeting.title,
        "date": str(item.meeting.date),
        "when": item.meeting.when,
        "revision": revision,
        "chair": item.chair.name,
        "state": item.state,
        "state_label": item.get_state_display(),
        "attendance": [{"name": one.name, "recused": one.pk in recused} for one in item.attending.all()],
        "rounds": rounds,
        "notes": notes_of(item.minutes.all()),
    }


def _round(
    held: Round, ballots: list[Ballot], names: dict[int, str], undecided_revision_id: int | None
) -> Record:
    tally = getattr(held, "tally", None)
    # Showing a stopped round's ballots would tell the next round's voters how the others lean.
    sealed = tally is None or (tally.stopped and held.motion.revision_id == undecided_revision_id)
    counts = {choice: sum(ballot.choice == choice for ballot in ballots) for choice in Ballot.Choice.values}
    return {
        "number": held.number,
        "item": held.item_id,
        "opened_at": _when(held.created_at),
        "closed_at": _when(tally.created_at) if tally else "",
        "chair": held.chair.name,
        "voters": [names[voter] for voter in held.voter_ids],
        "voter_ids": held.voter_ids,
        "needed": held.needed,
        "rules": held.rules,
        "outcome": tally.outcome if tally else "",
        "outcome_label": tally.get_outcome_display() if tally else "",
        "counts": None if sealed else counts,
        "ballots": None if sealed else [_ballot(ballot) for ballot in ballots],
    }


def _motion(motion: Motion, rows: list[Override]) -> Record:
    overrides = [
        {
            "name": override.name,
            "notches": override.notches,
            "target": override.target,
            "target_label": override.get_target_display(),
            "reason": override.reason,
            "author": override.author.name,
        }
        for override in rows
    ]
    return {**terms_of(motion), "proposer": motion.proposer.name, "note": motion.note, "overrides": overrides}


def _ballot(ballot: Ballot) -> Record:
    return {
        "voter": ballot.voter.name,
        "choice": ballot.choice,
        "choice_label": ballot.get_choice_display(),
        "grade": ballot.grade,
        "reason": ballot.reason,
        "at": _when(ballot.created_at),
    }


def _decision(decision: Decision, revision: int) -> Record:
    return {
        **terms_of(decision),
        "revision": revision,
        "round": decision.round.number,
        "on_appeal": decision.on_appeal,
        "at": _when(decision.created_at),
    }


def _when(moment: datetime) -> str:
    return timezone.localtime(moment).isoformat(" ", "seconds")
