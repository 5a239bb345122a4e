"""Meetings (art. 24): date, agenda, attendance, chair and minutes.

The secretary, compliance or a member convenes a meeting. From then on its chair may change who attends
too. Nobody who is or was on a rating's team has any say in who hears it.
"""

from collections.abc import Sequence
from datetime import date, time

from django.db.models import Max
from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.home.waiting import notify
from accounts.models import Role, User
from committee.meetings.conveners import CONVENING_ROLES, convenable_by
from committee.meetings.sittings import Sitting, reread, seat_members, sitting_of, sittings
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
NOT_THE_TEAM = _("Nobody who is or was on a rating's team, or is recused from it, chooses its committee.")


@action
def schedule_meeting(
    actor: User,
    on: date,
    chair: User,
    members: Sequence[User],
    agenda: Sequence[Rating],
    at: time | None = None,
) -> Meeting:
    """The chair attends, whether or not they are among `members`."""
    require_role(actor, *CONVENING_ROLES)
    if not agenda:
        raise Refusal(_("Put at least one rating on the agenda."))
    attending = _attending(chair, members)
    alike = Meeting.objects.filter(
        date=on, time=at, chair=chair, agenda__rating=agenda[0], agenda__state=AgendaItem.State.OPEN
    )
    if any(list(other.attending.all()) == attending for other in alike):
        raise Refusal(_("This meeting is already scheduled."))
    meeting = Meeting.objects.create(
        date=on, time=at, year=on.year, number=_next_number(on.year), chair=chair, convener=actor
    )
    meeting.attending.set(attending)
    meeting.arranged_by.add(actor)
    record(actor, SCHEDULED, meeting, after=_particulars(meeting))
    return add_all_to_agenda(actor, meeting, agenda)


@action
def add_all_to_agenda(actor: User, meeting: Meeting, agenda: Sequence[Rating]) -> Meeting:
    voters = {voter for rating in agenda for voter in _put_on_agenda(actor, meeting, rating).voters}
    _invite(voters - {actor}, meeting)
    return meeting


@action
def add_to_agenda(actor: User, meeting: Meeting, rating: Rating) -> AgendaItem:
    """A rating that is on another meeting's agenda moves from there."""
    add_all_to_agenda(actor, meeting, [rating])
    return meeting.agenda.latest("id")


def may_move(user: User, sitting: Sitting) -> bool:
    """Any member may rescue a rating from a meeting that cannot decide it."""
    rescues = sitting.lacks_chair_or_quorum and user.has_role(Role.MEMBER) and user.pk not in sitting.barred
    return rescues or bool(run_by(user, [sitting]))


@action
def set_attendance(
    actor: User,
    meeting: Meeting,
    chair: User,
    members: Sequence[User],
    on: date | None = None,
    seen: int | None = None,
    at: time | None = None,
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
        raise Forbidden(
            _("Only the chair, the secretary or compliance can change a meeting, and not for their own team.")
        )
    attending, on = _attending(chair, members), on or meeting.date
    whole = len(own) == len(undecided)
    if on != meeting.date:
        _check_date(on)
        if meeting.rounds.exists() or not (whole or actor == meeting.chair):
            raise Refusal(_("The date cannot change now. Move the rating to another meeting instead."))
    if whole or actor == meeting.chair:
        _change_meeting(actor, meeting, on, at or meeting.time, chair, attending)
    meeting.arranged_by.add(actor)
    meeting.change_count += 1
    meeting.save()
    invited = {voter for sitting in own for voter in _change_item(actor, sitting, chair, attending)}
    _invite(invited - {actor}, meeting)


def run_by(user: User, undecided: Sequence[Sitting]) -> list[Sitting]:
    def runs(sitting: Sitting) -> bool:
        convened = user.pk == sitting.item.meeting.convener_id and user.has_role(Role.MEMBER)
        return convened or user == sitting.chair or user.has_role(Role.SECRETARY, Role.COMPLIANCE)

    return [sitting for sitting in undecided if user.pk not in sitting.barred and runs(sitting)]


@action
def take_chair(actor: User, rating: Rating) -> None:
    """Stand in, for this rating, for a chair who is recused, on its team or gone."""
    rating.refresh_from_db()
    refuse_if(why_not_at(rating, Stage.COMMITTEE))
    sitting = sitting_of(rating)
    if sitting is None or actor not in sitting.voters:
        raise Forbidden(_("Only a member who votes on this rating can do this."))
    if actor.pk in sitting.barred:
        raise Forbidden(NOT_THE_TEAM)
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


def _put_on_agenda(actor: User, meeting: Meeting, rating: Rating) -> Sitting:
    meeting.refresh_from_db()
    rating.refresh_from_db()
    require_role(actor, *CONVENING_ROLES)
    if not convenable_by(actor, [rating]):
        raise Forbidden(NOT_THE_TEAM)
    refuse_if(why_not_at(rating, Stage.COMMITTEE))
    if former := sitting_of(rating):
        refuse_if(_why_not_move(actor, former, meeting))
        close_item(actor, former.item, AgendaItem.State.MOVED)
    _check_date(meeting.date)
    item = AgendaItem.objects.create(
        meeting=meeting, rating=rating, revision=rating.revisions.latest("number"), chair=meeting.chair
    )
    seat_members(item, meeting.attending.all())
    sitting = reread(item)
    if partial := meeting.arranged_by.filter(id__in=sitting.barred).first():
        raise Refusal(
            _(
                "%(name)s chose that meeting's members, and is not independent of %(rating)s. "
                "Schedule another."
            )
            % {"name": partial.name, "rating": rating}
        )
    if lack := sitting.why_no_quorum():
        raise Refusal(f"{rating}: {lack}")
    after = {"meeting": meeting, "chair": meeting.chair, "attending": [seat.person for seat in sitting.seats]}
    record(actor, ON_AGENDA, item, rating_id=rating.pk, after=after)
    return sitting


def _why_not_move(user: User, sitting: Sitting, to: Meeting) -> str | None:
    if sitting.item.open_round_id:
        return str(_("A vote on this rating is under way."))
    if not may_move(user, sitting):
        return str(
            _("This rating is already on an agenda. Only its chair, the secretary or compliance can move it.")
        )
    return str(_("This rating is already on that meeting's agenda.")) if sitting.item.meeting == to else None


def _next_number(year: int) -> int:
    return int(Meeting.objects.filter(year=year).aggregate(last=Max("number", default=0))["last"]) + 1


def _particulars(meeting: Meeting) -> dict[str, object]:
    return {
        "serial": f"{meeting.year}-{meeting.number}",
        "date": meeting.date,
        "time": f"{meeting.time:%H:%M}" if meeting.time else "",
        "chair": meeting.chair,
        "attending": list(meeting.attending.all()),
    }


def _change_meeting(
    actor: User, meeting: Meeting, on: date, at: time | None, chair: User, attending: list[User]
) -> None:
    was = _particulars(meeting)
    if on.year != meeting.year:
        meeting.year, meeting.number = on.year, _next_number(on.year)
    meeting.date, meeting.time, meeting.chair = on, at, chair
    meeting.attending.set(attending)
    before, after = changes(was, _particulars(meeting))
    if after:
        record(actor, CHANGED, meeting, before=before, after=after)
    if after.keys() & {"date", "time"}:
        others = [person for person in attending if person != actor]
        notify(others, _("Your meeting's time has changed"), meeting.get_absolute_url())


def _change_item(actor: User, was: Sitting, chair: User, attending: list[User]) -> list[User]:
    """Returns the new voters whom no restarted round has told."""
    item, before = was.item, {"chair": was.item.chair, "attending": [seat.person for seat in was.seats]}
    seat_members(item, attending)
    voters = reread(item).voters
    # A stand-in stays in the chair while the meeting's own chair cannot take it.
    if chair in voters or was.chair not in voters:
        item.chair = chair
        item.save(update_fields=["chair"])
    before, after = changes(before, {"chair": item.chair, "attending": attending})
    if not after:
        return []
    record(actor, ATTENDANCE, item, rating_id=item.rating_id, before=before, after=after)
    voting = item.open_round
    if voting and (set(voting.voter_ids), voting.chair_id) != ({one.pk for one in voters}, item.chair_id):
        restart_round(actor, item)
        return []
    return [voter for voter in voters if voter not in was.voters]


def _invite(members: set[User], meeting: Meeting) -> None:
    notify(members, _("A rating is on the agenda of your meeting"), meeting.get_absolute_url())
