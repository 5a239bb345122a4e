from django.http import HttpResponse, JsonResponse
from django.views.decorators.http import require_POST

from accounts.access import SignedInRequest
from ratings.access import internal_rating
from ratings.worksheet.grid.pasted_lines import items_named

# Far more than three statements hold. Later lines are reported as not matched.
MOST_LINES = 2000


@require_POST
def captions(request: SignedInRequest, rating_id: int) -> HttpResponse:
    """The item for each line of `captions`, or null."""
    definition = internal_rating(request.user, rating_id).version.definition
    lines = request.POST.get("captions", "").split("\n")[:MOST_LINES]
    return JsonResponse({"items": items_named(lines, definition.known_items.values())})
