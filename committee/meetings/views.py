from typing import Any

from django.contrib import messages
from django.db.models import Exists, OuterRef, Prefetch, Q, QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from accounts.access import SignedInRequest, role_required
from accounts.models import Agency, Role, User
from committee.meetings.actions import run_by, schedule_meeting, set_attendance
from committee.meetings.forms import AttendanceForm, ScheduleForm
from committee.meetings.sittings import decide_url, sittings
from committee.models import AgendaItem, Meeting
from committee.posting import refusal, run_if_valid, sent
from core import clock
from core.web.forms import posted, refusals_on
from core.web.paging import paged
from core.web.parameters import whole_number
from core.web.shared_forms import merge_with_saved
from ratings.models import Rating, Stage

TAKE_PART = (Role.ANALYST, Role.REVIEWER, Role.MEMBER, Role.COMPLIANCE)


@role_required(*TAKE_PART)
def meeting_list(request: SignedInRequest) -> HttpResponse:
    agenda = Prefetch("agenda", _items_open_to(request.user).select_related("rating__issuer"), "open_to_user")
    meetings = _meetings_of(request.user).select_related("chair").prefetch_related(agenda)
    context = {
        "page": paged(request, meetings.order_by("-date", "-id")),
        "unscheduled": _before_committee(request.user)
        .exclude(agenda_items__state=AgendaItem.State.OPEN)
        .exists(),
    }
    return render(request, "committee/meetings.html", context)


@role_required(*TAKE_PART)
def schedule(request: SignedInRequest) -> HttpResponse:
    asked_ids = [whole_number(request.GET.get("rating"))]
    ratings = _before_committee(request.user)
    # A double click finds its ratings scheduled already, and the action then says so.
    if request.method != "POST":
        ratings = ratings.filter(~Q(agenda_items__state=AgendaItem.State.OPEN) | Q(id__in=asked_ids))
    initial: dict[str, Any] = {"on": clock.today(), "agenda": asked_ids}
    if last := _meetings_of(request.user).order_by("id").last():
        initial |= {"chair": last.chair_id, "members": list(last.attending.all())}
    form = ScheduleForm(ratings, posted(request), initial=initial)
    if form.is_valid():
        with refusals_on(form):
            scheduled = schedule_meeting(request.user, **form.cleaned_data)
            messages.success(request, _("The meeting is scheduled."))
            agenda = form.cleaned_data["agenda"]
            return redirect(decide_url(agenda[0].pk) if len(agenda) == 1 else scheduled)
    context = {"form": form, "any_rating": ratings.exists(), "quorum": Agency.current().quorum}
    return render(request, "committee/schedule.html", context)


@role_required(*TAKE_PART)
def meeting(request: SignedInRequest, pk: int) -> HttpResponse:
    user = request.user
    held = get_object_or_404(_meetings_of(user).select_related("chair"), id=pk)
    agenda = sittings(_items_open_to(user).filter(meeting=held))
    own = run_by(user, [sitting for sitting in agenda if sitting.item.state == AgendaItem.State.OPEN])
    attending = list(held.attending.all())
    initial: dict[str, Any] = {"on": held.date, "chair": held.chair, "members": attending}
    if own and user == own[0].chair != held.chair:
        initial |= {"chair": user, "members": [seat.person for seat in own[0].seats]}
    form = AttendanceForm(sent(request, "attendance"), initial=initial)
    if merge_with_saved(form):
        # The form now holds the change that this person had not seen.
        form.cleaned_data["seen"] = held.change_count
    if run_if_valid(request, form, lambda **fields: set_attendance(user, held, **fields), _("Saved.")):
        return redirect(held)
    context = {
        "meeting": held,
        "attending": attending,
        "agenda": agenda,
        "withheld": held.agenda.count() - len(agenda),
        "own_ratings": [sitting.item.rating for sitting in own],
        "form": form,
        "offered": ["attendance"] if own else [],
        "refused": refusal(request, form),
    }
    return render(request, "committee/meeting.html", context)


def _items_open_to(user: User) -> QuerySet[AgendaItem]:
    return AgendaItem.objects.filter(Exists(Rating.objects.open_to(user).filter(id=OuterRef("rating"))))


def _meetings_of(user: User) -> QuerySet[Meeting]:
    if user.has_role(Role.COMPLIANCE):
        return Meeting.objects.all()
    attends = Meeting.attending.through.objects.filter(meeting=OuterRef("pk"), user=user)
    return Meeting.objects.filter(
        Exists(attends) | Exists(_items_open_to(user).filter(meeting=OuterRef("pk")))
    )


def _before_committee(user: User) -> QuerySet[Rating]:
    ratings: QuerySet[Rating] = Rating.objects.open_to(user)
    return ratings.filter(stage=Stage.COMMITTEE).select_related("issuer").order_by("stage_since")
