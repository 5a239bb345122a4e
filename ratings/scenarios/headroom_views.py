from django.http import HttpResponse
from django.shortcuts import render

from accounts.access import SignedInRequest
from ratings.access import internal_rating
from ratings.models import Stage


def headroom(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = internal_rating(request.user, rating_id)
    frozen = rating.revision if rating.stage != Stage.WORKSHEET else None
    content = frozen or rating.worksheet
    return render(request, "ratings/headroom.html", {"rating": rating, "content": content, "frozen": frozen})
