from django.http import HttpResponseBase
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from accounts.access import SignedInRequest, role_required
from accounts.models import Role
from compliance.packs.writing import write_pack
from core import clock
from core.files.storage import download
from core.web.forms import refusals_on
from ratings.access import internal_rating


@role_required(Role.COMPLIANCE)
def pack(request: SignedInRequest, rating_id: int) -> HttpResponseBase:
    rating = internal_rating(request.user, rating_id)
    with refusals_on(request):
        name = _("Evidence pack") + f" {rating} {rating.pk} {clock.today()}.zip"
        return download(
            request.user, name, write_pack(request.user, rating), subject=rating, rating_id=rating.pk
        )
    return redirect("compliance:rating_trail", rating.pk)
