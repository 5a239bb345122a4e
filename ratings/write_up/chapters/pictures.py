"""The pictures in a rating's text."""

from collections.abc import Iterable
from io import BytesIO
from pathlib import PurePath

from django.utils.translation import gettext_lazy as _
from PIL import Image, ImageOps

from accounts.models import User
from core.audit import Event, action, seal
from core.files.storage import keep_file, read_file, write_file
from core.models import StoredFile
from core.refusals import Refusal
from ratings.models import Picture, Rating
from ratings.write_up.chapters.writers import require_writer
from ratings.write_up.documents.nodes import ChapterText, Node, walk

ADDED = Event("rating.picture_added", _("Added a picture for the text"))
FORMATS = ["PNG", "JPEG", "GIF", "BMP", "WEBP"]
LARGEST_FILE = 10 * 2**20
MOST_PIXELS = 40_000_000
# About 300 dots an inch across the page.
KEPT_SIZE = (2000, 2800)


def read_picture(name: str, content: bytes) -> StoredFile:
    """Draw it afresh on white and put that in storage, so that only its pixels reach a page or a report."""
    if len(content) > LARGEST_FILE:
        raise Refusal(_("“%(name)s” is over 10 MB. Save the picture smaller.") % {"name": name})
    too_large = Refusal(
        _("“%(name)s” has over 40 million pixels. Save the picture smaller.") % {"name": name}
    )
    try:
        with Image.open(BytesIO(content), formats=FORMATS) as image:
            if image.width * image.height > MOST_PIXELS:
                raise too_large
            is_photograph = image.format in ("JPEG", "MPO")
            pixels = _on_white(image)
    except Image.DecompressionBombError as error:
        raise too_large from error
    except (OSError, ValueError, SyntaxError, EOFError) as error:
        message = _("“%(name)s” is not a whole PNG, JPEG, GIF, BMP or WebP picture.")
        raise Refusal(message % {"name": name}) from error
    suffix, file_format = ("jpg", "JPEG") if is_photograph else ("png", "PNG")
    pixels.save(drawn := BytesIO(), file_format, quality=90)
    return write_file(f"{PurePath(name).stem or 'picture'}.{suffix}", drawn.getvalue())


@action
def add_picture(actor: User, rating: Rating, written: StoredFile) -> str:
    """The SHA-256 by which the text can show it."""
    require_writer(actor, rating)
    if not rating.pictures.filter(file__sha256=written.sha256).exists():
        keep_picture(actor, rating, keep_file(actor, written, rating_id=rating.pk))
    return written.sha256


def keep_picture(actor: User | None, rating: Rating, file: StoredFile) -> None:
    seal(actor, ADDED, Picture(rating=rating, file=file), rating_id=rating.pk, after={"name": file.name})


def require_pictures(rating: Rating, document: Node) -> None:
    named = _named([document])
    if named and named - set(rating.pictures.values_list("file__sha256", flat=True)):
        raise Refusal(
            _("The text shows a picture that is not in this rating's file. Insert it from its file.")
        )


def picture_files(rating: Rating, chapters: Iterable[ChapterText]) -> list[StoredFile]:
    named = _named(chapter["document"] for chapter in chapters)
    return [picture.file for picture in rating.pictures.filter(file__sha256__in=named).select_related("file")]


def pictures_in(rating: Rating, chapters: Iterable[ChapterText]) -> dict[str, bytes]:
    """By SHA-256. Each is an RGB picture, PNG or JPEG."""
    return {file.sha256: read_file(file) for file in picture_files(rating, chapters)}


def _named(documents: Iterable[Node]) -> set[str]:
    return {picture["attrs"]["sha256"] for document in documents for picture in walk(document, "picture")}


def _on_white(image: Image.Image) -> Image.Image:
    upright = ImageOps.exif_transpose(image)
    if upright.mode.startswith("I"):  # Converting would clip 16-bit grey to white.
        upright = upright.point(lambda level: level / 257)
    pixels = upright.convert("RGBA")
    pixels.thumbnail(KEPT_SIZE)
    page = Image.new("RGB", pixels.size, "white")
    page.paste(pixels, mask=pixels)
    return page
