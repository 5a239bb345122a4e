from io import BytesIO
from typing import IO

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from PIL import Image, ImageOps

LARGEST_FILE = 2 * 1024 * 1024
LONGEST_SIDE = 5000
KEPT_SIZE = (1200, 1200)


def as_png(upload: IO[bytes]) -> bytes:
    """A logo or a seal, drawn afresh, so that nothing but its pixels reaches a page or a report."""
    content = upload.read(LARGEST_FILE + 1)
    if len(content) > LARGEST_FILE:
        raise ValidationError(_("The picture may be at most 2 MB."))
    try:
        with Image.open(BytesIO(content), formats=["PNG", "JPEG"]) as image:
            if max(image.size) > LONGEST_SIDE:
                raise ValidationError(_("The picture may be at most 5,000 pixels a side."))
            pixels = ImageOps.exif_transpose(image).convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError) as error:
        raise ValidationError(_("The picture must be a whole PNG or JPEG image.")) from error
    pixels.thumbnail(KEPT_SIZE)
    pixels.info.clear()
    png = BytesIO()
    pixels.save(png, "PNG")
    return png.getvalue()
