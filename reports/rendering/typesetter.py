"""WeasyPrint, kept to the order's own assets and made to fail where it would only warn."""

import logging
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache, lru_cache
from io import BytesIO

from PIL import Image, ImageOps
from weasyprint import CSS, HTML, LOGGER, PROGRESS_LOGGER, Document
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import FatalURLFetchingError, URLFetcher, URLFetcherResponse

from reports.rendering.messages import SEAL_ID, Order, Place

# Without the hints, a column's `width` and a list's `start` are ignored.
OPTIONS = {"pdf_variant": "pdf/a-2b", "presentational_hints": True}
MOST_PIXELS = (2000, 2800)  # The text block at 300 dots an inch.
POINTS_A_PIXEL = 0.75
# How far a render has come when WeasyPrint announces each of its steps.
PERCENT_AT_STEP = {"Step 3": 10, "Step 4": 20, "Step 5": 30, "Step 6": 75, "Step 7": 90}


class TypesettingError(Exception):
    pass


class OwnPicturesOnly(URLFetcher):  # type: ignore[misc]
    """The stylesheet comes with the order and the fonts from Fontconfig, so only pictures are fetched."""

    def __init__(self, pictures: Mapping[str, bytes]) -> None:
        super().__init__(allowed_protocols=(), fail_on_errors=True)
        self.pictures = pictures

    def fetch(self, url: str, headers: object = None) -> URLFetcherResponse:
        if url not in self.pictures:
            raise FatalURLFetchingError(f"{url[:200]} is not a bundled asset")
        return URLFetcherResponse(url, _as_rgb(self.pictures[url]))


def typeset(order: Order, on_progress: Callable[[int], None]) -> tuple[bytes, int, Place | None]:
    """The PDF, its count of pages, and where its seal is."""
    complaints: list[str] = []

    def on_step(message: str) -> None:
        if percent := PERCENT_AT_STEP.get(message[:6]):
            on_progress(percent)

    try:
        with _listening(LOGGER, complaints.append, logging.WARNING), _listening(PROGRESS_LOGGER, on_step):
            html = HTML(string=order.html, base_url="notchbook:", url_fetcher=OwnPicturesOnly(order.pictures))
            styles = [_stylesheet(order.stylesheet)]
            document = html.render(font_config=_fonts(), stylesheets=styles, **OPTIONS)
            pdf = document.write_pdf(**OPTIONS)
    except FatalURLFetchingError as error:  # A BaseException, which would end the process.
        raise TypesettingError(f"{error} {error.__cause__ or ''}".strip()) from error
    # WeasyPrint draws a box for a missing glyph, and leaves out a broken image, with only a log line.
    if spoilt := [line for line in complaints if line.startswith((".notdef", "Failed to load"))]:
        raise TypesettingError(spoilt[0])
    return pdf, len(document.pages), _seal_in(document)


def _seal_in(document: Document) -> Place | None:
    for number, page in enumerate(document.pages):
        if SEAL_ID in page.anchors:
            left, top, right, bottom = (round(side * POINTS_A_PIXEL) for side in page.anchors[SEAL_ID])
            height = round(page.height * POINTS_A_PIXEL)
            return Place(number, (left, height - bottom, right, height - top))
    return None


@cache
def _fonts() -> FontConfiguration:
    return FontConfiguration()


@lru_cache(2)
def _stylesheet(source: str) -> CSS:
    return CSS(string=source, font_config=_fonts(), url_fetcher=OwnPicturesOnly({}))


def _as_rgb(picture: bytes) -> bytes:
    """PDF/A with an sRGB intent allows no CMYK, and a large picture would swell the report."""
    image = Image.open(BytesIO(picture))
    small = image.width <= MOST_PIXELS[0] and image.height <= MOST_PIXELS[1]
    if small and image.mode in ("RGB", "RGBA") and not image.getexif():
        return picture
    kind, mode = ("JPEG", "RGB") if image.format == "JPEG" else ("PNG", "RGBA")
    upright = ImageOps.exif_transpose(image).convert(mode)
    upright.thumbnail(MOST_PIXELS)
    upright.save(redrawn := BytesIO(), kind, icc_profile=None, quality=90)
    return redrawn.getvalue()


class _Listener(logging.Handler):
    def __init__(self, hear: Callable[[str], None], level: int) -> None:
        super().__init__(level)
        self.hear = hear

    def emit(self, record: logging.LogRecord) -> None:
        self.hear(record.getMessage())


@contextmanager
def _listening(
    logger: logging.Logger, hear: Callable[[str], None], level: int = logging.INFO
) -> Iterator[None]:
    listener = _Listener(hear, level)
    logger.setLevel(level)
    logger.addHandler(listener)
    try:
        yield
    finally:
        logger.removeHandler(listener)
