"""What was in the files and was not read."""

import re
from difflib import get_close_matches
from functools import cache, lru_cache
from itertools import filterfalse

from ratings.statements.reader.figures.matching import Match
from ratings.statements.reader.notation.amounts import parse_amount
from ratings.statements.reader.notation.vocabulary import normalise, vocabulary
from ratings.statements.reader.results import Options, Reading, UnusedCaption
from ratings.statements.reader.sheets import text_of
from ratings.statements.reader.tables import Table

_MOST_UNUSED = 500
_OTHER_LINE = re.compile("不含|减少|归属|归母|扣除|其他|非流动资产|非流动负债合计|率$|投资活动|筹资活动")


def note_leftovers(matched: list[tuple[Table, list[Match]]], options: Options, reading: Reading) -> None:
    used = {normalise(figure.caption) for figure in reading.all_figures}
    have = {(figure.item, figure.year) for figure in reading.figures if figure.value}
    had = {figure.item for figure in reading.all_figures if figure.value}
    unused: dict[str, UnusedCaption] = {}
    for table, matches in matched:
        read = {m.line for m in matches if m.meaning.is_item and not m.meaning.fallback}
        latest_first = sorted(table.series, key=lambda series: (not series.is_main, -series.period.year))
        for line in table.lines:
            key = normalise(line.caption)
            hinted = vocabulary().hints.get(key)
            # 应付短期融资款 is a line of its own, and still bears on the debt that the scorecard counts.
            done = (line in read or key in used) and not (
                hinted and options.wants(hinted) and hinted not in had
            )
            if done or key in unused or len(unused) >= _MOST_UNUSED:
                continue
            if not key or line.unit == "%" or key.endswith("_yoy"):
                continue
            for series in latest_first:
                cell, year = table.cell(line, series), series.period.year
                if (amount := parse_amount(cell)) and amount.number and amount.unit != "%":
                    place = table.place(line, series)
                    suggestion = _suggestion(key, year, have, options)
                    if line in read and not suggestion:
                        break
                    unused[key] = UnusedCaption(
                        line.caption[:200],
                        key,
                        place,
                        year,
                        text_of(cell)[:60],
                        suggestion,
                        key in vocabulary().hints or key in vocabulary().captions,
                    )
                    break
        for at in table.unread_columns[:3]:
            reading.warn("no_period", place=table.sheet.place(at), text=table.sheet.text(*at)[:40])
    reading.unused = list(unused.values())
    latest = max((figure.year for figure in reading.figures), default=0)
    for caption in reading.unused:
        if caption.suggestion and caption.year >= latest:
            reading.warn("hint", item=caption.suggestion, caption=caption.caption, place=caption.place)


def _suggestion(caption: str, year: int, have: set[tuple[str, int]], options: Options) -> str:
    """A likely item that is still missing. It is only ever offered, never applied."""
    words = vocabulary()
    # A known caption that was not matched where it stands.
    meaning = None if caption in words.among else words.captions.get(caption)
    item = words.hints.get(caption, "") or (meaning.key if meaning and meaning.is_item else "")
    if (
        not item
        and not caption.isascii()
        and caption not in words.captions
        and not _OTHER_LINE.search(caption)
    ):
        item = _closest_item(caption)
    return item if options.wants(item) and (item, year) not in have else ""


@lru_cache(maxsize=2000)  # A vendor's file repeats its captions for each company.
def _closest_item(caption: str) -> str:
    # To share a character is far quicker to test than likeness, and rules out most.
    known = list(filterfalse(set(caption).isdisjoint, _chinese_captions()))
    return next((vocabulary().captions[text].key for text in get_close_matches(caption, known, 1, 0.85)), "")


@cache
def _chinese_captions() -> list[str]:
    return [text for text, meaning in vocabulary().captions.items() if meaning.is_item and not text.isascii()]
