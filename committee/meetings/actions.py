"""Meetings (art. 24): date, agenda, attendance, chair and minutes.

An unissued rating is hidden from members until it is on their agenda, so it is brought to a meeting by
someone who already sees it. From then on the chair, or compliance, decides who attends.
"""

from collections.abc import Sequence
from datetime import date

from django.utils.translation import gettext_lazy as _

from accounts.home.waiting import notify
from accounts.models import Role, User
from committee.meetings.sittings import Sitting, decide_url, reread, seat_members, sitting_of, sittings
from committee.models import AgendaItem, Meeting, Minute
from committee.voting.rounds import close_item, restart_round
from core import clock
from core.audit import Event, action, changes, record, seal
from core.refusals import Forbidden, Refusal, refuse_if
from ratings.models import Rating, Stage
from ratings.stages import why_not_at
from ratings.team.conflicts import recused_ids, why_recused_or_undeclared

SCHEDULED = Event("meeting.scheduled", _("Scheduled a meeting"))
ON_AGENDA = Event("meeting.item_added", _("Put the rating on a meeting's agenda"))
CHANGED = Event("meeting.changed", _("Changed a meeting"))
ATTENDANCE = Event("meeting.attendance_set", _("Changed the attendance"))
CHAIR_TAKEN = Event("meeting.chair_taken", _("Took the chair as a stand-in"))
MINUTED = Event("meeting.minuted", _("Wrote minutes"))


@action
def schedule_meeting(
    actor: User, on: date, chair: User, members: Sequence[User], agenda: Sequence[Rating]
) -> Meeting:
    """The chair attends, whether or not they are among `members`."""
    if not agenda:
        raise Refusal(_("Put at least one rating on the agenda."))
    attending = _attending(chair, members)
    alike = Meeting.objects.filter(
        date=on, chair=chair, agenda__rating=agenda[0], agenda__state=AgendaItem.State.OPEN
    )
    if any(list(other.attending.all()) == attending for other in alike):
        raise Refusal(_("This meeting is already scheduled."))
    meeting = Meeting.objects.create(date=on, chair=chair)
    meeting.attending.set(attending)
    record(actor, SCHEDULED, meeting, after={"date": on, "chair": chair, "attending": attending})
    for rating in agenda:
        add_to_agenda(actor, meeting, rating)
    return meeting


@action
def add_to_agenda(actor: User, meeting: Meeting, rating: Rating) -> AgendaItem:
    """A rating that is on another meeting's agenda moves from there."""
    meeting.refresh_from_db()
    rating.refresh_from_db()
    if not Rating.objects.open_to(actor).filter(id=rating.pk).exists():
        raise Forbidden(_("Only the people on a rating, or compliance, can bring it to a meeting."))
    former = sitting_of(rating)
    refuse_if(why_not_schedule(actor, rating, former))
    if former and former.item.meeting == meeting:
        raise Refusal(_("This rating is already on that meeting's agenda."))
    _check_date(meeting.date)
    if former:
        close_item(actor, former.item, AgendaItem.State.MOVED)
    item = AgendaItem.objects.create(
        meeting=meeting, rating=rating, revision=rating.revisions.latest("number"), chair=meeting.chair
    )
    seat_members(item, meeting.attending.all())
    sitting = reread(item)
    if lack := sitting.why_no_quorum():
        raise Refusal(f"{rating}: {lack}")
    after = {"meeting": meeting, "chair": meeting.chair, "attending": [seat.person for seat in sitting.seats]}
    record(actor, ON_AGENDA, item, rating_id=rating.pk, after=after)
    _invite([voter for voter in sitting.voters if voter != actor], item)
    return item


def why_not_schedule(user: User, rating: Rating, sitting: Sitting | None) -> str | None:
    """A team cannot take its rating from a committee that is able to decide it."""
    if reason := why_not_at(rating, Stage.COMMITTEE):
        return reason
    if sitting and sitting.item.open_round_id:
        return str(_("A vote on this rating is under way."))
    if user.has_role(Role.COMPLIANCE):
        return None
    if sitting and not sitting.lacks_chair_or_quorum and user != sitting.chair:
        return str(_("This rating is already on an agenda. Only its chair or compliance can move it."))
    return why_recused_or_undeclared(user, rating)


@action
def set_attendance(
    actor: User,
    meeting: Meeting,
    chair: User,
    members: Sequence[User],
    on: date | None = None,
    seen: int | None = None,
) -> None:
    """Change the undecided items that the actor runs. A vote whose voters or chair change starts again."""
    meeting.refresh_from_db()
    if seen not in (None, meeting.change_count):
        raise Refusal(_("This meeting has changed since you opened the page. Check it, and save again."))
    undecided = sittings(meeting.agenda.filter(state=AgendaItem.State.OPEN))
    if not undecided:
        raise Refusal(_("Nothing is left on this meeting's agenda."))
    own = run_by(actor, undecided)
    if not own:
        raise Forbidden(_("Only the chair or compliance can change a meeting."))
    attending, on = _attending(chair, members), on or meeting.date
    whole = len(own) == len(undecided)
    if on != meeting.date:
        _check_date(on)
        if meeting.rounds.exists() or not (whole or actor == meeting.chair):
            raise Refusal(_("The date cannot change now. Move the rating to another meeting instead."))
    if whole or actor == meeting.chair:
        _change_meeting(actor, meeting, on, chair, attending)
    meeting.change_count += 1
    meeting.save()
    for sitting in own:
        _change_item(actor, sitting, chair, attending)


def run_by(user: User, undecided: Sequence[Sitting]) -> list[Sitting]:
    return [sitting for sitting in undecided if user == sitting.chair or user.has_role(Role.COMPLIANCE)]


@action
def take_chair(actor: User, rating: Rating) -> None:
    """Stand in, for this rating, for a chair who is recused, on its team or gone."""
    rating.refresh_from_db()
    refuse_if(why_not_at(rating, Stage.COMMITTEE))
    sitting = sitting_of(rating)
    if sitting is None or actor not in sitting.voters:
        raise Forbidden(_("Only a member who votes on this rating can do this."))
    if sitting.chair:
        raise Refusal(_("%(name)s is already in the chair.") % {"name": sitting.chair.name})
    refuse_if(why_recused_or_undeclared(actor, rating))
    item = sitting.item
    record(
        actor, CHAIR_TAKEN, item, rating_id=rating.pk, before={"chair": item.chair}, after={"chair": actor}
    )
    item.chair = actor
    item.save(update_fields=["chair"])


@action
def write_minutes(actor: User, rating: Rating, text: str) -> Minute:
    """Add to the minutes of the rating's latest meeting. What is written stays: a correction is added."""
    item = rating.agenda_items.last()
    if item is None or not may_write_minutes(actor, item):
        raise Forbidden(_("Only the chair can write the minutes."))
    refuse_if(why_recused_or_undeclared(actor, rating) if item.rating.in_progress else None)
    text = text.strip()
    if not text:
        raise Refusal(_("Write something first."))
    if item.minutes.filter(author=actor, text=text).exists():
        raise Refusal(_("This is already in the minutes."))
    minute = Minute(item=item, author=actor, text=text)
    return seal(actor, MINUTED, minute, rating_id=rating.pk, after={"text": text})


def may_write_minutes(user: User, item: AgendaItem) -> bool:
    """The chair, or any member who attended if the chair no longer can."""
    recused = recused_ids(item.rating)
    able = [one for one in item.attending.all() if one.has_role(Role.MEMBER) and one.pk not in recused]
    return user in ([one for one in able if one.pk == item.chair_id] or able)


def _attending(chair: User, members: Sequence[User]) -> list[User]:
    attending = list(User.objects.filter(id__in=[person.pk for person in (chair, *members)]))
    if unfit := [person for person in attending if not person.has_role(Role.MEMBER)]:
        raise Refusal(_("%(name)s is not an active committee member.") % {"name": unfit[0].name})
    return attending


def _check_date(on: date) -> None:
    if on < clock.today():
        raise Refusal(_("The meeting's date has passed. Choose today or later."))


def _change_meeting(actor: User, meeting: Meeting, on: date, chair: User, attending: list[User]) -> None:
    before, after = changes(
        {"date": meeting.date, "chair": meeting.chair, "attending": list(meeting.attending.all())},
        {"date": on, "chair": chair, "attending": attending},
    )
    if after:
        meeting.date, meeting.chair = on, chair
        meeting.attending.set(attending)
        record(actor, CHANGED, meeting, before=before, after=after)


def _change_item(actor: User, was: Sitting, chair: User, attending: list[User]) -> None:
    item, before = was.item, {"chair": was.item.chair, "attending": [seat.person for seat in was.seats]}
    seat_members(item, attending)
    voters = reread(item).voters
    # A stand-in stays in the chair while the meeting's own chair cannot take it.
    if chair in voters or was.chair not in voters:
        item.chair = chair
        item.save(update_fields=["chair"])
    before, after = changes(before, {"chair": item.chair, "attending": attending})
    if not after:
        return
    record(actor, ATTENDANCE, item, rating_id=item.rating_id, before=before, after=after)
    voting = item.open_round
    if voting and (set(voting.voter_ids), voting.chair_id) != ({one.pk for one in voters}, item.chair_id):
        restart_round(actor, item)
    else:
        _invite([voter for voter in voters if voter not in was.voters], item)


def _invite(members: list[User], item: AgendaItem) -> None:
    notify(members, _("A rating is on the agenda of your meeting"), decide_url(item.rating_id))
