from django.http import HttpResponseBase
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from accounts import clock
from accounts.access import SignedInRequest, role_required
from accounts.files import download
from accounts.forms import refusals_on
from accounts.models import Role
from ratings.access import internal_rating
from reports.compliance.packs.writing import write_pack


@role_required(Role.COMPLIANCE)
def pack(request: SignedInRequest, rating_id: int) -> HttpResponseBase:
    rating = internal_rating(request.user, rating_id)
    with refusals_on(request):
        name = f"{_('Evidence pack')} {rating.issuer} {rating.pk} {clock.today()}.zip"
        return download(
            request.user, name, write_pack(request.user, rating), subject=rating, rating_id=rating.pk
        )
    return redirect("compliance:rating_trail", rating.pk)
