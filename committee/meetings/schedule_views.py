"""The queue of reviewed ratings, and making a meeting of them."""

from datetime import time
from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import Prefetch
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.access import SignedInRequest, role_required
from accounts.models import Agency, Role, User
from accounts.models.people import OVERSEEING_ROLES, WORKING_ROLES
from committee.meetings.actions import add_all_to_agenda, may_move, schedule_meeting
from committee.meetings.agenda import items_known_to, latest_meetings_of, meetings_of
from committee.meetings.conveners import CONVENING_ROLES, convenable_by, unscheduled
from committee.meetings.forms import JoinForm, ScheduleForm
from committee.meetings.sittings import sittings, teams_of
from committee.models import AgendaItem, Meeting
from core import clock
from core.web.forms import posted, refusals_on
from core.web.paging import paged, rows_needed
from core.web.parameters import whole_number
from ratings.models import Rating
from ratings.team.conflicts import recused_by_rating

MEETINGS_OFFERED = 8


@role_required(*WORKING_ROLES, *OVERSEEING_ROLES)
def meeting_list(request: SignedInRequest) -> HttpResponse:
    agenda = Prefetch("agenda", items_known_to(request.user), "known")
    meetings = latest_meetings_of(request.user, rows_needed(request))
    context = {
        "page": paged(request, meetings.select_related("chair").prefetch_related(agenda)),
        "queue": convenable_by(request.user, unscheduled()),
    }
    return render(request, "committee/meetings.html", context)


@role_required(*CONVENING_ROLES)
def schedule(request: SignedInRequest) -> HttpResponse:
    user = request.user
    asked = request.POST.getlist("agenda") if request.method == "POST" else request.GET.getlist("rating")
    asked_ids = [whole_number(one) for one in asked]
    queue, movable = convenable_by(user, unscheduled()), _movable(user, asked_ids)
    ratings = [*movable, *queue]
    ticked = [one for one in ratings if one.pk in asked_ids] or queue
    seats = _seats(ratings)
    form = ScheduleForm(ratings, posted(request), initial=_usual(user, ticked, seats))
    sent: forms.Form = JoinForm(ratings, request.POST) if "meeting" in request.POST else form
    if sent.is_valid():
        with refusals_on(sent):
            act = schedule_meeting if sent is form else add_all_to_agenda
            held = act(user, **sent.cleaned_data)
            done = _("The meeting is scheduled.") if sent is form else _("The rating is on the agenda.")
            messages.success(request, done)
            return redirect(held if meetings_of(user).filter(id=held.pk).exists() else "committee:meetings")
    upcoming = meetings_of(user).filter(date__gte=clock.today()).select_related("chair")
    context = {
        "form": form,
        "errors": sent.errors,
        "ratings": ratings,
        "ticked": asked_ids if form.is_bound else [one.pk for one in ticked],
        "seats": seats,
        "attending": [whole_number(str(one)) for one in form["members"].value() or ()],
        "quorum": Agency.current().quorum,
        "upcoming": upcoming.order_by("date", "id")[:MEETINGS_OFFERED],
    }
    return render(request, "committee/schedule.html", context)


def _movable(user: User, rating_ids: list[int]) -> list[Rating]:
    """Ratings that are on an agenda already. A double click finds its own there, and is then told so."""
    items = AgendaItem.objects.filter(state=AgendaItem.State.OPEN, rating__in=rating_ids)
    found = sittings(items) if rating_ids else []
    return convenable_by(user, [sitting.item.rating for sitting in found if may_move(user, sitting)])


def _seats(ratings: list[Rating]) -> list[tuple[User, list[Rating]]]:
    """Each member, with the ratings on which they would have no vote."""
    recused, team_votes = recused_by_rating(ratings), Agency.current().team_may_vote
    teams = teams_of([] if team_votes else [rating.pk for rating in ratings])
    return [
        (member, [one for one in ratings if member.pk in recused[one.pk] | teams[one.pk]])
        for member in User.objects.holding(Role.MEMBER)
    ]


def _usual(user: User, agenda: list[Rating], seats: list[tuple[User, list[Rating]]]) -> dict[str, Any]:
    """The last meeting's people, without anyone who could vote on none of this agenda."""
    able = [member for member, barred in seats if not {*agenda} <= {*barred}]
    last = Meeting.objects.order_by("id").last()
    came = list(last.attending.all()) if last else []
    members = [member for member in able if member in came]
    if len(members) < Agency.current().quorum:
        members = able
    chairs = [person for person in members if last and person.pk == last.chair_id]
    chairs += [user] if user in members else []
    now = timezone.localtime(clock.now())
    return {
        "on": clock.today(),
        "at": time(min(now.hour + 1, 23)),
        "chair": chairs[0].pk if chairs else None,
        "members": [member.pk for member in members],
    }
