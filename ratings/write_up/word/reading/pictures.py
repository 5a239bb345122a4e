"""A picture as Word showed it: cropped and turned. What was cropped away must not come back."""

from io import BytesIO

from PIL import Image

from ratings.write_up.word.reading.limits import MEGABYTE, MOST_PIXELS
from ratings.write_up.word.reading.pieces import Loss, Picture

# Shares of the left, top, right and bottom.
Crop = tuple[float, ...]
_AS_THEY_ARE = ["PNG", "JPEG", "GIF", "BMP", "WEBP"]
_METAFILES = (b"\x01\x00\x00\x00", b"\xd7\xcd\xc6\x9a", b"\x01\x00\x09\x00", b"\x1f\x8b")


def picture(
    content: bytes, width: float = 0, crop: Crop = (), degrees: float = 0, flips: str = ""
) -> Picture | Loss:
    if content.startswith(_METAFILES):
        return Loss("metafile")
    try:
        with Image.open(BytesIO(content), formats=[*_AS_THEY_ARE, "TIFF"]) as image:
            if image.width * image.height > MOST_PIXELS:
                return Loss("bad_picture")
            shown = _shown(image.convert("RGBA"), crop, degrees, flips)
            if any(crop) or degrees or flips or image.format == "TIFF" or len(content) > 8 * MEGABYTE:
                shown.thumbnail((2000, 2800))
                content = _saved(shown, "JPEG" if image.format == "JPEG" else "PNG")
                content = content if len(content) < 8 * MEGABYTE else _saved(shown, "JPEG")
    except (OSError, ValueError, SyntaxError, EOFError, Image.DecompressionBombError):
        return Loss("bad_picture")
    shown.thumbnail((720, 720))
    return Picture(content, _saved(shown, "JPEG"), width)


def _shown(image: Image.Image, crop: Crop, degrees: float, flips: str) -> Image.Image:
    if any(crop):
        left, top, right, bottom = (max(share, 0) for share in crop)
        wide, high = image.size
        image = image.crop((left * wide, top * high, (1 - right) * wide, (1 - bottom) * high))
    for letter, flip in (("H", Image.Transpose.FLIP_LEFT_RIGHT), ("V", Image.Transpose.FLIP_TOP_BOTTOM)):
        image = image.transpose(flip) if letter in flips else image
    image = image.rotate(-degrees, Image.Resampling.BICUBIC, expand=True) if degrees else image
    page = Image.new("RGB", image.size, "white")
    page.paste(image, mask=image)
    return page


def _saved(image: Image.Image, file_format: str) -> bytes:
    image.save(saved := BytesIO(), file_format, quality=88)
    return saved.getvalue()
