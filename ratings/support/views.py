from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_POST

from accounts.access import SignedInRequest
from core.web.forms import refusals_on
from ratings.access import internal_rating
from ratings.support.actions import take_todays_grades


@require_POST
def retake(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = internal_rating(request.user, rating_id)
    with refusals_on(request):
        take_todays_grades(request.user, rating)
    return redirect(reverse("worksheet:edit", args=[rating.pk], fragment="adjustments"))
