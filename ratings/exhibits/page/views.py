"""What the editor asks for to show and insert live parts. None of it saves anything."""

from django.http import HttpResponse, JsonResponse
from django.utils import translation
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe
from pydantic import BaseModel, Field, ValidationError

from accounts.access import SignedInRequest
from core.refusals import Refusal
from ratings.exhibits.drafting import draft_financial_chapter
from ratings.exhibits.page import choices
from ratings.exhibits.standard.kinds import standards
from ratings.write_up.documents.schema import MOST_NODES
from ratings.write_up.page.editing import refused
from ratings.write_up.page.manuscripts import Manuscript, rating_for_text

ATTRIBUTES = ("line", "period", "show", "language")


class Wanted(BaseModel):
    # Each live figure's `ATTRIBUTES`.
    figures: list[tuple[str, str, str, str]] = Field(max_length=MOST_NODES)
    exhibits: list[str]
    # From the last answer, if the page lacks nothing.
    stamp: str = ""


@require_POST
def live(request: SignedInRequest, rating_id: int) -> HttpResponse:
    manuscript = _manuscript(request, rating_id)
    try:
        wanted = Wanted.model_validate_json(
            request.body if request.content_type == "application/json" else ""
        )
    except ValidationError:
        return refused(Refusal(_("The text did not arrive whole. Try again.")))
    parts, rating = manuscript.live, manuscript.rating
    stamp = f"{rating.worksheet.save_count} {rating.version_id} {rating.stage_since} {manuscript.language}"
    if stamp == wanted.stamp:
        return JsonResponse({"stamp": stamp})
    with translation.override(manuscript.language):
        figures = [parts.text(dict(zip(ATTRIBUTES, each, strict=True))) for each in wanted.figures]
        shown = {name: parts.standard(name) for name in standards() if name in wanted.exhibits}
    return JsonResponse({"stamp": stamp, "figures": figures, "exhibits": shown})


@require_safe
@never_cache
def figures(request: SignedInRequest, rating_id: int) -> HttpResponse:
    """The lines that have figures; or, for one `line`, each way to word it in each period."""
    manuscript = _manuscript(request, rating_id)
    facts = manuscript.live.facts
    if line := request.GET.get("line"):
        return JsonResponse({"periods": choices.wordings(facts, line, _language(request, manuscript))})
    return JsonResponse({"groups": choices.lines(facts)})


@require_safe
@never_cache
def exhibits(request: SignedInRequest, rating_id: int) -> HttpResponse:
    manuscript = _manuscript(request, rating_id)
    return JsonResponse({"exhibits": choices.exhibits(manuscript.live.facts, _language(request, manuscript))})


@require_safe
@never_cache
def draft(request: SignedInRequest, rating_id: int) -> HttpResponse:
    manuscript = _manuscript(request, rating_id)
    try:
        blocks = draft_financial_chapter(manuscript.live.facts, _language(request, manuscript))
    except Refusal as refusal:
        return JsonResponse({"refusal": str(refusal)}, status=409)
    return JsonResponse({"blocks": blocks})


def _manuscript(request: SignedInRequest, rating_id: int) -> Manuscript:
    return Manuscript.working(rating_for_text(request.user, rating_id))


def _language(request: SignedInRequest, manuscript: Manuscript) -> str:
    """The one asked for, or else the text's."""
    return "zh" if (request.GET.get("language") or manuscript.language).startswith("zh") else "en"
