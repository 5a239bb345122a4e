"""What a live figure says. Words such as 增长 are part of it, so a corrected figure corrects them too."""

from collections.abc import Callable, Mapping
from itertools import accumulate, takewhile

from django.utils.translation import get_language

from methodologies.engine import Text
from methodologies.engine.basics.text import as_text
from ratings.exhibits.facts import Facts
from ratings.exhibits.facts.lines import usage
from ratings.exhibits.facts.periods import listed
from ratings.exhibits.phrases import changes
from ratings.exhibits.phrases.numbers import cell, in_words, mid_sentence
from ratings.exhibits.shapes import BLANK

# The largest parts are named until they reach this percentage.
BULK, MOST_NAMED = 60, 5


def live_text(facts: Facts, attrs: Mapping[str, str]) -> str:
    found = phrase(facts, attrs["line"], attrs["period"], attrs["show"])
    return found.get(attrs["language"] or get_language()) if found else BLANK


def phrase(facts: Facts, key: str, period: str, show: str) -> Text | None:
    """None where the figures do not allow it."""
    if key.startswith("grade."):
        return facts.grades[key].value if key in facts.grades else None
    if show not in SHOWS or facts.value(key, period) is None:
        return None
    if (key, period, show) not in facts.phrases:
        facts.phrases[key, period, show] = SHOWS[show](facts, key, period)
    return facts.phrases[key, period, show]


def _value(facts: Facts, key: str, period: str) -> Text | None:
    value = facts.value(key, period)
    return None if value is None else in_words(value, facts.lines[key].unit)


def _number(facts: Facts, key: str, period: str) -> Text:
    return as_text(cell(facts.value(key, period)))


def _flow(facts: Facts, key: str, period: str) -> Text | None:
    value = facts.value(key, period)
    return changes.flow(value) if value is not None and key in usage().cash_flows else None


def _change(facts: Facts, key: str, period: str, *, as_amount: bool = False) -> Text | None:
    now, before = facts.value(key, period), facts.value(key, facts.before(key, period))
    if now is None or before is None or (as_amount and facts.lines[key].unit != "amount"):
        return None
    return changes.change(facts.lines[key], now, before, as_amount=as_amount)


def _growth(facts: Facts, key: str, period: str) -> Text | None:
    now, before = facts.value(key, period), facts.value(key, facts.before(key, period))
    rate = None if now is None or before is None else changes.growth(now, before)
    return in_words(rate, "percent") if rate is not None and facts.lines[key].unit == "amount" else None


def _share(facts: Facts, key: str, period: str) -> Text | None:
    whole, share = facts.whole_of(key), facts.share(key, period)
    if whole is None or share is None or share < 0:
        return None
    name = mid_sentence(facts.lines[whole].name)
    return Text("占{whole}的{n}", "{n} of {whole}").format(whole=name, n=in_words(share, "percent"))


def _trend(facts: Facts, key: str, period: str) -> Text | None:
    """Over the years up to this one, as far back as none is missing."""
    if not period.isdigit() or period == facts.forecast:
        return None
    earlier = (facts.value(key, str(int(period) - back)) for back in range(max(len(facts.years), 2)))
    values = [value for value in takewhile(lambda value: value is not None, earlier) if value is not None]
    return changes.trend(facts.lines[key], values[::-1]) if len(values) > 1 else None


def _largest(facts: Facts, key: str, period: str) -> Text | None:
    parts = facts.largest(key, period)
    reached = list(accumulate(facts.parts(key, period)[part] for part in parts))
    count = 1 + sum(so_far * 100 < reached[-1] * BULK for so_far in reached)
    names = [mid_sentence(facts.lines[part].name) for part in parts[: min(count, MOST_NAMED)]]
    return listed(names) if names else None


SHOWS: dict[str, Callable[[Facts, str, str], Text | None]] = {
    "value": _value,
    "flow": _flow,
    "change": _change,
    "difference": lambda facts, key, period: _change(facts, key, period, as_amount=True),
    "share": _share,
    "trend": _trend,
    "largest": _largest,
    "growth": _growth,
    "number": _number,
}
