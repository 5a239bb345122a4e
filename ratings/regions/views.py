"""The agency's table of regional statistics."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods, require_POST

from accounts.access import SignedInRequest, role_required
from core import clock
from core.language import local
from core.web.forms import posted, refusals_on
from core.web.paging import paged
from core.web.parameters import whole_number
from core.web.shared_forms import merge_with_saved, saves_in_turn
from methodologies.models import MethodologyVersion
from ratings.access import internal_rating, require_team
from ratings.models import Region
from ratings.regions.actions import EDITORS, LONGEST_NAME, keep_new_regions, region_judgments, save_region
from ratings.worksheet.figures import grouped


class RegionForm(forms.Form):
    name = forms.CharField(label=_("Region"), max_length=LONGEST_NAME)
    year = forms.IntegerField(label=_("Year"), min_value=1990, max_value=2100)

    def __init__(self, data: Any, labels: dict[str, str], region: Region | None) -> None:
        figures = {f"figure_{key}": value for key, value in region.figures.items()} if region else {}
        start = {"name": region.name, "year": region.year} if region else {"year": clock.today().year - 1}
        super().__init__(data, initial=start | figures)
        self.fields.update({f"figure_{key}": forms.CharField(label=label) for key, label in labels.items()})


@require_http_methods(["GET", "HEAD", "POST"])
@role_required(*EDITORS)
@saves_in_turn
def regions(request: SignedInRequest) -> HttpResponse:
    labels = {
        key: local(label)
        for version in MethodologyVersion.objects.in_force()
        for judgment in region_judgments(version.definition)
        for key, label in judgment.fields.items()
    }
    edited = Region.objects.filter(id=whole_number(request.GET.get("region"))).first()
    form = RegionForm(posted(request), labels, edited)
    merge_with_saved(form)
    if form.is_valid():
        with refusals_on(form):
            figures = {key: form.cleaned_data[f"figure_{key}"] for key in labels}
            region = save_region(request.user, form.cleaned_data["name"], form.cleaned_data["year"], figures)
            messages.success(request, _("Saved: %(region)s.") % {"region": region})
            return redirect("worksheet:regions")
    page = paged(request, Region.objects.all())
    rows = [(region, [grouped(region.figures.get(key, "")) for key in labels]) for region in page]
    context = {"form": form, "labels": labels.values(), "page": page, "rows": rows}
    return render(request, "ratings/worksheet/regions.html", context)


@require_POST
def keep(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating = internal_rating(request.user, rating_id)
    require_team(request.user, rating)
    if kept := keep_new_regions(request.user, rating.version.definition, rating.worksheet.case):
        messages.success(request, _("Saved: %(region)s.") % {"region": ", ".join(map(str, kept))})
    else:
        messages.info(request, _("No region here is both new and complete."))
    return redirect("worksheet:edit", rating.pk)
