"""The list that peers are chosen from."""

from django.db.models import Case, Q, When
from django.http import HttpResponse, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from accounts.access import SignedInRequest
from core.characters import storable
from core.language import local
from core.refusals import Refusal
from core.web.parameters import whole_number
from ratings.exhibits.peers.choosing import add_peer, remove_peer
from ratings.exhibits.peers.copies import candidates
from ratings.issuers.search import matching_issuers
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
    found = Q(issuer__in=matching_issuers(words)) | Q(issuer__industry__icontains=words)
    nearness = Case(
        When(Q(issuer__industry=rating.issuer.industry) & ~Q(issuer__industry=""), then=0),
        When(rating__version__key=rating.version.key, then=1),
        default=2,
    )
    others = candidates(request.user, rating).filter(found).exclude(issuer__in=chosen)
    rows = [
        (issuer, local(peer["name"]), peer["grade"], peer["rated_on"], True)
        for issuer, peer in chosen.items()
    ]
    rows += [
        (each.issuer_id, str(each.issuer), each.grade, each.issuer.industry, False)
        for each in others.order_by(nearness, "-rated_on", "id")[:OFFERED]
    ]
    return JsonResponse(
        {"peers": [dict(zip(("id", "name", "grade", "detail", "chosen"), row, strict=True)) for row in rows]}
    )
