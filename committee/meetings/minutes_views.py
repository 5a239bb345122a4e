from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from accounts.access import SignedInRequest
from committee.meetings.actions import may_write_minutes, write_minutes
from committee.meetings.forms import MinutesForm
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
        "form": form,
        "refused": refusal(request, form),
        "offered": ["minute"] if item and may_write_minutes(user, item) else [],
    }
    return render(request, "committee/minutes.html", context)
