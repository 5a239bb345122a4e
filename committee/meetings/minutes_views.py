from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from accounts.access import SignedInRequest, role_required
from accounts.models.people import OVERSEEING_ROLES, WORKING_ROLES
from committee.meetings.actions import may_write_minutes, write_minutes
from committee.meetings.agenda import meetings_of
from committee.meetings.forms import MeetingNoteForm, MinutesForm
from committee.meetings.minutes import may_note, meeting_minutes, note_meeting
from committee.posting import refusal, run_if_valid, sent
from committee.records import minutes_of
from ratings.access import internal_rating


def minutes(request: SignedInRequest, rating_id: int) -> HttpResponse:
    user, rating = request.user, internal_rating(request.user, rating_id)
    form = MinutesForm(sent(request, "minute"))
    if run_if_valid(
        request, form, lambda text: write_minutes(user, rating, text), _("Added to the minutes.")
    ):
        return redirect(request.path)
    item = rating.agenda_items.last()
    context = {
        "rating": rating,
        "minutes": minutes_of(rating),
        "item": item,
        "form": form,
        "refused": refusal(request, form),
        "offered": ["minute"] if item and may_write_minutes(user, item) else [],
    }
    return render(request, "committee/minutes.html", context)


@role_required(*WORKING_ROLES, *OVERSEEING_ROLES)
def whole_minutes(request: SignedInRequest, pk: int) -> HttpResponse:
    user, held = request.user, get_object_or_404(meetings_of(request.user), id=pk)
    form = MeetingNoteForm(sent(request, "note"))
    if run_if_valid(request, form, lambda text: note_meeting(user, held, text), _("Added to the minutes.")):
        return redirect(request.path)
    context = {
        "meeting": held,
        "minutes": meeting_minutes(user, held),
        "form": form,
        "refused": refusal(request, form),
        "offered": ["note"] if may_note(user, held) else [],
    }
    return render(request, "committee/meeting/minutes.html", context)
