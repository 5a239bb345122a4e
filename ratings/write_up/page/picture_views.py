"""Take a picture for the text, and show it."""

from django.http import Http404, HttpResponse, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from accounts.access import SignedInRequest
from core.files.storage import read_file
from core.refusals import Refusal
from ratings.access import visible_rating
from ratings.models import Stage
from ratings.write_up.chapters.pictures import LARGEST_FILE, add_picture, picture_files, read_picture
from ratings.write_up.chapters.reading import chapters_of
from ratings.write_up.chapters.writers import require_writer
from ratings.write_up.page.editing import refused
from ratings.write_up.page.manuscripts import rating_for_text


@require_POST
def upload(request: SignedInRequest, rating_id: int) -> HttpResponse:
    rating, file = rating_for_text(request.user, rating_id), request.FILES.get("picture")
    try:
        require_writer(request.user, rating)
        if file is None:
            raise Refusal(_("Choose a picture."))
        written = read_picture(file.name or "", file.read(LARGEST_FILE + 1))
        return JsonResponse({"sha256": add_picture(request.user, rating, written)})
    except Refusal as refusal:
        return refused(refusal)


@require_safe
def picture(request: SignedInRequest, rating_id: int, sha256: str) -> HttpResponse:
    """Issue opens only the final revision's pictures to the agency."""
    rating = visible_rating(request.user, rating_id)
    final = rating.revision if rating.stage == Stage.ISSUED else None
    if not (final and any(file.sha256 == sha256 for file in picture_files(rating, chapters_of(final)))):
        rating_for_text(request.user, rating_id)
    found = rating.pictures.filter(file__sha256=sha256).select_related("file").first()
    if found is None:
        raise Http404
    content = read_file(found.file)
    return HttpResponse(content, "image/png" if content.startswith(b"\x89PNG") else "image/jpeg")
