"""What OCR saw, as the words and rules of a page."""

import math
import re

from ratings.statements.reader.filings.pages.layout import Box, Print, Region, Word, one_apart, squeezed
from ratings.statements.reader.filings.scans.recognised import RecognisedPage
from ratings.statements.reader.notation.periods import parse_period

_SEPARATORS = r"(?P<sign>[-(]?)(?P<whole>\d{1,3}(?:[,.:;]{0,2}\d{3})*%s)%s(?P<close>\)?)[,.|\]]?"
# After the cents may come a stroke of the rule beside them, read as a digit.
_WITH_CENTS = [
    re.compile(_SEPARATORS % ("", r"[,.:;]{1,2}(?P<cents>\d\d)")),
    re.compile(_SEPARATORS % (r",\d{3}", r"(?P<cents>\d\d)")),
    re.compile(_SEPARATORS % (r",\d{3}", r"\.(?P<cents>\d\d)[17]")),
]
_WHOLE = [re.compile(_SEPARATORS % (r"[,.]\d{3}[,.]\d{3}", "(?P<cents>)"))]
_HEADINGS = (
    "合并",
    "公司",
    "期末余额",
    "期初余额",
    "年末余额",
    "年初余额",
    "上年年末余额",
    "本期金额",
    "上期金额",
    "本年金额",
    "上年金额",
    "本期发生额",
    "上期发生额",
)
_CLEAR = 0.95
_SURE = 0.5  # Below this it is the rim of a seal, or a speck.


def print_of_scan(page: RecognisedPage) -> Print:
    amounts = [text for text, *_rest in page.words if re.search(r"\d[,.]\d{3}", text)]
    has_cents = 2 * sum(re.search(r"[.,]\d\d$", text) is not None for text in amounts) > len(amounts)
    words = [
        Word(
            _mended(squeezed(text), _WITH_CENTS if has_cents else _WHOLE),
            Box(left, top, right, bottom),
            confidence > _CLEAR,
        )
        for text, left, top, right, bottom, confidence in page.words
        if confidence > _SURE and squeezed(text)
    ]

    def region_of(box: Box) -> Region:
        corners = [_as_scanned(page, x, y) for x in (box.left, box.right) for y in (box.top, box.bottom)]
        xs, ys = zip(*corners, strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    across, down = ([Box(*rule) for rule in rules] for rules in (page.across, page.down))
    return Print(words, across, down, page.width, region_of, scanned=True)


def _mended(text: str, forms: list[re.Pattern[str]]) -> str:
    """OCR mistakes commas for points, but seldom a digit. The sums then prove the amount, or do not."""
    if match := next(filter(None, (form.fullmatch(text) for form in forms)), None):
        whole = int(re.sub("[^0-9]", "", match["whole"]))
        return f"{match['sign']}{whole:,}.{match['cents']}".removesuffix(".") + match["close"]
    near = [heading for heading in _HEADINGS if len(heading) == len(text) and one_apart(heading, text)]
    is_a_word = text in (*_HEADINGS, "合计", "调整金额")
    return near[0] if len(near) == 1 and not is_a_word and not parse_period(text) else text


def _as_scanned(page: RecognisedPage, x: float, y: float) -> tuple[float, float]:
    angle, x, y = math.radians(page.skew), x - page.width / 2, y - page.height / 2
    across = (x * math.cos(angle) - y * math.sin(angle)) / page.width + 0.5
    down = (x * math.sin(angle) + y * math.cos(angle)) / page.height + 0.5
    for _turn in range(page.turns):
        across, down = 1 - down, across
    return round(across, 4), round(down, 4)
