from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from accounts.access import SignedInRequest
from core.web.forms import refusals_on
from core.web.parameters import whole_number
from methodologies.engine import rate_partial
from methodologies.models import MethodologyVersion
from ratings.access import internal_rating, on_team, require_team
from ratings.models import Stage
from ratings.revisions.changes import case_changes
from ratings.worksheet.cases import usable_part
from ratings.worksheet.new_version import adopt_version, offered_version
from ratings.worksheet.page.requests import seen_in


@require_http_methods(["GET", "HEAD", "POST"])
def offer(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = internal_rating(request.user, rating_id)
    if request.method == "POST":
        require_team(request.user, rating)
        chosen = get_object_or_404(MethodologyVersion, id=whole_number(request.POST.get("version")))
        with refusals_on(request):
            adopt_version(request.user, rating, seen_in(request), chosen)
            messages.success(request, _("The worksheet now uses version %(n)s.") % {"n": chosen.number})
        return redirect("worksheet:edit", rating.pk)
    version = offered_version(rating)
    if version is None or rating.stage != Stage.WORKSHEET:
        return redirect("worksheet:edit", rating.pk)
    worksheet = rating.worksheet
    case = usable_part(version.definition, worksheet.case)
    changes = case_changes(version.definition, worksheet.case, case, rating.version.definition)
    context = {
        "rating": rating,
        "worksheet": worksheet,
        "version": version,
        "after": rate_partial(version.definition, case),
        "dropped": [change for change in changes if not change.after],
        "editable": on_team(request.user, rating),
    }
    return render(request, "ratings/worksheet/new_version.html", context)
