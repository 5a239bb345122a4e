"""WeasyPrint, kept to the order's own assets and made to fail where it would only warn."""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from io import BytesIO

from PIL import Image, ImageOps
from weasyprint import CSS, HTML, LOGGER, PROGRESS_LOGGER
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import FatalURLFetchingError, URLFetcher, URLFetcherResponse

from reports.rendering.messages import LOGO_URL, Order

PDF_VARIANT = "pdf/a-2b"
LOGO_PIXELS = (1200, 600)
# How far a render has come when WeasyPrint announces each of its steps.
PERCENT_AT_STEP = {"Step 3": 10, "Step 4": 20, "Step 5": 30, "Step 6": 75, "Step 7": 90}


class TypesettingError(Exception):
    pass


class LogoOnly(URLFetcher):  # type: ignore[misc]
    """The stylesheet comes with the order and the fonts from Fontconfig, so only the logo is ever fetched."""

    def __init__(self, logo: bytes | None) -> None:
        super().__init__(allowed_protocols=(), fail_on_errors=True)
        self.logo = logo

    def fetch(self, url: str, headers: object = None) -> URLFetcherResponse:
        if url != LOGO_URL or self.logo is None:
            raise FatalURLFetchingError(f"{url[:200]} is not a bundled asset")
        return URLFetcherResponse(url, _as_rgb_png(self.logo), {"Content-Type": "image/png"})


def typeset(order: Order, on_progress: Callable[[int], None]) -> tuple[bytes, int]:
    """The PDF and its count of pages."""
    complaints: list[str] = []

    def on_step(message: str) -> None:
        if percent := PERCENT_AT_STEP.get(message[:6]):
            on_progress(percent)

    try:
        with _listening(LOGGER, complaints.append, logging.WARNING), _listening(PROGRESS_LOGGER, on_step):
            html = HTML(string=order.html, base_url="notchbook:", url_fetcher=LogoOnly(order.logo))
            styles = [_stylesheet(order.stylesheet)]
            document = html.render(font_config=_fonts(), stylesheets=styles, pdf_variant=PDF_VARIANT)
            pdf = document.write_pdf(pdf_variant=PDF_VARIANT)
    except FatalURLFetchingError as error:  # A BaseException, which would end the process.
        raise TypesettingError(f"{error} {error.__cause__ or ''}".strip()) from error
    # WeasyPrint draws a box for a missing glyph, and leaves out a broken image, with only a log line.
    if spoilt := [line for line in complaints if line.startswith((".notdef", "Failed to load"))]:
        raise TypesettingError(spoilt[0])
    return pdf, len(document.pages)


@cache
def _fonts() -> FontConfiguration:
    return FontConfiguration()


@cache
def _stylesheet(source: str) -> CSS:
    return CSS(string=source, font_config=_fonts(), url_fetcher=LogoOnly(None))


def _as_rgb_png(logo: bytes) -> bytes:
    """PDF/A with an sRGB intent allows no CMYK, and a large logo would swell every report."""
    image = ImageOps.exif_transpose(Image.open(BytesIO(logo))).convert("RGBA")
    image.thumbnail(LOGO_PIXELS)
    image.save(png := BytesIO(), "PNG", icc_profile=None)
    return png.getvalue()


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
