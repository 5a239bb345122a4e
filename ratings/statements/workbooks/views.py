from django.http import FileResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from accounts.access import SignedInRequest
from core import clock
from core.files.storage import download
from methodologies.models import MethodologyVersion
from ratings.access import internal_rating
from ratings.statements.workbooks.export import worksheet_workbook
from ratings.statements.workbooks.template import blank_template
from ratings.worksheet.cases import years_up_to
from ratings.worksheet.figures import YUAN


def _template_name(version: MethodologyVersion) -> str:
    return f"{version.key} " + _("statements template") + ".xlsx"


@require_safe
def template(request: SignedInRequest, rating_id: int) -> FileResponse:
    rating = internal_rating(request.user, rating_id)
    content = blank_template(rating.version.definition, rating.worksheet.case)
    return download(request.user, _template_name(rating.version), content, subject=rating.version)


@require_safe
def version_template(request: SignedInRequest, version_id: int) -> FileResponse:
    version = get_object_or_404(MethodologyVersion, id=version_id, effective_from__isnull=False)
    years = version.definition.years
    frame = {"unit": YUAN, "years": years_up_to(clock.today().year - 1 + years.forecast, years.count)}
    return download(
        request.user, _template_name(version), blank_template(version.definition, frame), subject=version
    )


@require_safe
def export(request: SignedInRequest, rating_id: int) -> FileResponse:
    rating = internal_rating(request.user, rating_id)
    name = f"{rating.issuer.name} " + _("Worksheet") + ".xlsx"
    return download(request.user, name, worksheet_workbook(rating), subject=rating, rating_id=rating.pk)
