"""The list that peers are chosen from."""

from django.db.models import Q, QuerySet
from django.http import HttpResponse, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from accounts.access import SignedInRequest
from core.characters import storable
from core.language import local
from core.queries import has_words
from core.refusals import Refusal
from core.web.parameters import whole_number
from ratings.exhibits.peers.choosing import add_peer, remove_peer
from ratings.exhibits.peers.copies import candidates
from ratings.issuers.search import matching_issuers
from ratings.models import Rating, Standing
from ratings.write_up.page.editing import refused
from ratings.write_up.page.manuscripts import rating_for_text

OFFERED = 30


@require_http_methods(["GET", "POST"])
@never_cache
def peers(request: SignedInRequest, rating_id: int) -> HttpResponse:
    """The chosen ones, then others: the issuer's industry first, then its methodology."""
    rating = rating_for_text(request.user, rating_id)
    if request.method == "POST":
        change = remove_peer if "remove" in request.POST else add_peer
        try:
            change(request.user, rating, whole_number(request.POST.get("remove") or request.POST.get("add")))
        except Refusal as refusal:
            return refused(refusal)
    chosen = {peer["issuer"]: peer for peer in rating.worksheet.peers}
    words = storable(request.GET.get("q", "").strip())
    others = candidates(request.user, rating).exclude(issuer__in=chosen)
    if words:
        others = others.filter(issuer__in=matching_issuers(words, also=has_words("industry", words)))
    rows = [
        (issuer, local(peer["name"]), peer["grade"], peer["rated_on"], True)
        for issuer, peer in chosen.items()
    ]
    rows += [
        (each.issuer_id, str(each.issuer), each.grade, each.issuer.industry, False)
        for each in _nearest(others, rating)
    ]
    return JsonResponse(
        {"peers": [dict(zip(("id", "name", "grade", "detail", "chosen"), row, strict=True)) for row in rows]}
    )


def _nearest(others: QuerySet[Standing], rating: Rating) -> list[Standing]:
    """A query for each degree of nearness, so that an index gives its latest without sorting them all."""
    industry = [Q(issuer__industry=rating.issuer.industry)] if rating.issuer.industry else []
    found: list[Standing] = []
    for near in (*industry, Q(rating__version__key=rating.version.key), Q()):
        rest = others.filter(near).exclude(id__in=[one.pk for one in found])
        found += rest.order_by("-rated_on", "id")[: OFFERED - len(found)]
    return found
