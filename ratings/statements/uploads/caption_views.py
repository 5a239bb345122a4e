from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from accounts.access import SignedInRequest, role_required
from accounts.models import Role
from core.web.paging import paged
from ratings.statements.models import RememberedCaption
from ratings.statements.uploads.remembered_captions import KEEPERS, forget_caption


@require_safe
@role_required(*KEEPERS, Role.COMPLIANCE)
def captions(request: SignedInRequest) -> HttpResponse:
    page = paged(request, RememberedCaption.objects.select_related("confirmed_by").order_by("-id"))
    context = {"page": page, "may_forget": request.user.has_role(*KEEPERS)}
    return render(request, "ratings/statements/captions.html", context)


@require_POST
def forget(request: SignedInRequest, caption_id: int) -> HttpResponse:
    forget_caption(request.user, caption_id)
    return redirect("importing:captions")
