"""For `verify`: work each decision out again from its reviews, ballots and overrides."""

from collections.abc import Iterator
from contextlib import suppress

from django.db.models import Prefetch
from django.utils.translation import gettext as _

from accounts.models import User
from committee.models import Ballot, Decision, Tally
from committee.voting.notching import apply_overrides
from core.batches import in_batches
from core.refusals import Refusal
from ratings.bonds.grades import graded
from ratings.models import Revision


def decision_problems() -> Iterator[str]:
    decisions = Decision.objects.select_related(
        "rating", "motion", "round__tally", "round__item"
    ).prefetch_related(
        Prefetch("revision", Revision.objects.only("rating", "model_grade", "standalone_grade")),
        "revision__reviews",
        "round__ballots",
        Prefetch("round__item__attending", User.objects.only("id")),
        "motion__overrides",
        "rating__declarations",
    )
    for decision in in_batches(decisions, 500):
        for fault in (*_procedure_faults(decision), *_grade_faults(decision)):
            names = {"id": decision.pk, "rating": decision.rating_id, "fault": fault}
            yield _("Decision #%(id)s on rating #%(rating)s: %(fault)s") % names
    for number in Tally.objects.filter(outcome=Tally.Outcome.CARRIED, round__decision=None).values_list(
        "round", flat=True
    ):
        yield _("Round #%(id)s carried its motion, but has no decision.") % {"id": number}


def _procedure_faults(decision: Decision) -> Iterator[str]:
    deciding = decision.round
    reviews = sorted(decision.revision.reviews.all(), key=lambda review: review.pk)
    reviewers = {review.reviewer_id for review in reviews}
    if [review.level for review in reviews if review.approved] != [1, 2, 3] or len(reviewers) != 3:
        yield _("it lacks three sign-offs, in order, by three different people.")
    ballots = deciding.ballots.all()
    voters = sorted(ballot.voter_id for ballot in ballots)
    if voters != deciding.voter_ids:
        yield _("its ballots are not those of the members who attended.")
    listed = {person.pk for person in deciding.item.attending.all()}
    if deciding.item.chair_id != deciding.chair_id or not listed >= {*deciding.voter_ids}:
        yield _("the minutes' chair or attendance is not that of its round.")
    if len(voters) < deciding.rules["quorum"]:
        yield _("its round had no quorum.")
    if sum(ballot.choice == Ballot.Choice.AGREE for ballot in ballots) < deciding.needed:
        yield _("its motion had no majority.")
    declarations = decision.rating.declarations.all()
    clear = {one.user_id for one in declarations if not one.ground}
    clear -= {one.user_id for one in declarations if one.ground and one.created_at <= decision.created_at}
    if not clear >= {*voters, *reviewers}:
        yield _("a reviewer or voter was recused, or had made no declaration.")


def _grade_faults(decision: Decision) -> Iterator[str]:
    motion, revision, deciding = decision.motion, decision.revision, decision.round
    voted = (motion.terms, deciding.motion_id, motion.revision_id, deciding.rules, revision.rating_id)
    if (
        decision.terms,
        decision.motion_id,
        decision.revision_id,
        decision.rules,
        decision.rating_id,
    ) != voted:
        yield _("it differs from the motion that was carried.")
    moves = [(override.target, override.notches) for override in motion.overrides.all()]
    try:
        # The two differ only where the first release wrote a range with a gap as a span.
        holds = _follows(decision, revision.standalone_grade, moves) or _follows(
            decision, revision.standalone, moves
        )
    except (LookupError, TypeError, ValueError):  # An altered record can hold anything.
        holds = False
    if not holds or decision.gross_notches != sum(abs(notches) for _target, notches in moves):
        yield _("its grades are not the model grade plus the recorded overrides.")


def _follows(decision: Decision, standalone: str, moves: list[tuple[str, int]]) -> bool:
    model_grade = decision.revision.model_grade
    with suppress(Refusal):
        notched = apply_overrides(standalone, model_grade, moves)._asdict()
        notched |= {"model_grade": model_grade, "bonds": graded(notched["grade"], decision.bonds)}
        return all(getattr(decision, name) == value for name, value in notched.items())
    return False
