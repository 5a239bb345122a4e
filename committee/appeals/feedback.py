"""Tell the issuer, record its answer, and lodge its one appeal (art. 25)."""

from collections.abc import Sequence
from datetime import date, timedelta

from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from committee.appeals.working_days import working_days_after
from committee.models import Decision, Feedback, Notice
from committee.reviews.referrals import reopen_worksheet
from committee.voting.decisions import move_to_report
from core import clock
from core.audit import Event, action, seal
from core.models import StoredFile
from core.refusals import Refusal, refuse_if
from ratings.access import require_team
from ratings.assignments.actions import attach_source_file
from ratings.models import Rating, Stage
from ratings.stages import why_not_at
from ratings.team.conflicts import why_recused_or_undeclared

TOLD = Event("feedback.issuer_told", _("Told the issuer of the decision"))
ANSWERED = Event("feedback.recorded", _("Recorded the issuer's answer"))
APPEALED = Event("feedback.appealed", _("Lodged the issuer's appeal"))
Answer = Feedback.Answer
# In days: the most by which a holiday arrangement can move a deadline.
LONGEST_HOLIDAY = 10


@action
def tell_issuer(actor: User, rating: Rating, on: date | None = None, appeal_by: date | None = None) -> Notice:
    """Record the day on which the issuer was told. That fixes the last day for an appeal.

    Where the year's holiday arrangement is unknown, the team may give that day from the official calendar.
    """
    decision = _awaiting_answer(actor, rating)
    if hasattr(decision, "notice"):
        raise Refusal(_("It is already recorded that the issuer was told."))
    on = _between(timezone.localdate(decision.created_at), on)
    counted, estimated = working_days_after(on, decision.rules["appeal_working_days"])
    appeal_by = appeal_by or counted
    if appeal_by < on or abs((appeal_by - counted).days) > (LONGEST_HOLIDAY if estimated else 0):
        raise Refusal(_("By the calendar, the time to appeal ends on %(date)s.") % {"date": counted})
    notice = Notice(
        decision=decision, told_on=on, appeal_by=appeal_by, estimated=estimated, recorded_by=actor
    )
    return seal(actor, TOLD, notice, rating_id=rating.pk, after={"told_on": on, "appeal_by": appeal_by})


@action
def record_feedback(
    actor: User, rating: Rating, answer: str = Answer.ACCEPTED, note: str = "", on: date | None = None
) -> Feedback:
    """Any answer but an appeal. The decision stands, and the report can be prepared."""
    notice = _notice(actor, rating)
    if answer not in answers_to(notice):
        raise Refusal(
            _("The issuer may appeal until %(date)s. Until then only its acceptance ends this stage.")
            % {"date": notice.appeal_by}
        )
    if answer == Answer.OBJECTED and not note.strip():
        raise Refusal(_("Say what the issuer objects to."))
    first = notice.appeal_by + timedelta(days=1) if answer == Answer.SILENT else notice.told_on
    feedback = Feedback(answer=str(answer), on=_between(first, on), note=note.strip())
    _seal(actor, ANSWERED, rating, notice, feedback)
    move_to_report(actor, rating)
    return feedback


@action
def lodge_appeal(
    actor: User, rating: Rating, grounds: str, material: Sequence[StoredFile], on: date | None = None
) -> Feedback:
    """Reopen the worksheet. `material` is from `write_file`; `on` is the day it arrived."""
    if Feedback.objects.filter(rating=rating, answer=Answer.APPEALED).exists():
        require_team(actor, rating)
        raise Refusal(_("The issuer has had its one appeal (art. 25)."))
    notice = _notice(actor, rating)
    on = _between(notice.told_on, on)
    if on > notice.appeal_by:
        raise Refusal(_("The time to appeal ended on %(date)s.") % {"date": notice.appeal_by})
    if not grounds.strip():
        raise Refusal(_("Give the grounds of the appeal."))
    earlier = rating.source_files.filter(created_at__lte=notice.decision.created_at)
    known = set(earlier.values_list("file__sha256", flat=True))
    new = [file for file in material if file.size and file.sha256 not in known]
    if not new:
        raise Refusal(_("An appeal needs new material: attach a file that the committee did not have."))
    ids = sorted({attach_source_file(actor, rating, file).pk for file in new})
    feedback = Feedback(answer=Answer.APPEALED.value, on=on, note=grounds.strip(), material_ids=ids)
    _seal(actor, APPEALED, rating, notice, feedback)
    reopen_worksheet(actor, rating, _("The issuer appeals: %(grounds)s") % {"grounds": feedback.note})
    return feedback


def answers_to(notice: Notice) -> list[Answer]:
    """What `record_feedback` takes today."""
    lapsed = clock.today() > notice.appeal_by
    return [Answer.ACCEPTED, Answer.OBJECTED, Answer.SILENT] if lapsed else [Answer.ACCEPTED]


def _awaiting_answer(actor: User, rating: Rating) -> Decision:
    rating.refresh_from_db()
    require_team(actor, rating)
    refuse_if(why_not_at(rating, Stage.FEEDBACK) or why_recused_or_undeclared(actor, rating))
    return rating.decisions.get(on_appeal=False)


def _notice(actor: User, rating: Rating) -> Notice:
    decision = _awaiting_answer(actor, rating)
    if not hasattr(decision, "notice"):
        raise Refusal(_("Record first when the issuer was told."))
    return decision.notice


def _between(first: date, on: date | None) -> date:
    on = on or clock.today()
    if not first <= on <= clock.today():
        raise Refusal(_("The date must lie between %(first)s and today.") % {"first": first})
    return on


def _seal(actor: User, event: Event, rating: Rating, notice: Notice, feedback: Feedback) -> None:
    feedback.rating, feedback.notice, feedback.recorded_by = rating, notice, actor
    after = {"answer": feedback.answer, "on": feedback.on, "note": feedback.note}
    seal(actor, event, feedback, rating_id=rating.pk, after=after)
