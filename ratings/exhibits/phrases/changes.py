"""Changes in words. A percentage is given only between two figures of which it makes sense."""

from collections.abc import Sequence
from itertools import pairwise

from methodologies.engine import Text
from methodologies.engine.basics.numbers import HUNDRED, Rational
from ratings.exhibits.facts.lines import Line, usage
from ratings.exhibits.phrases.numbers import cell, in_words

# In percent: below the first a move is steady, from the second sharp, and past the third an amount.
STEADY, SHARP, OFF_THE_SCALE = 3, 30, 1000


def growth(now: Rational, before: Rational) -> Rational | None:
    return (now - before) / before * HUNDRED if before > 0 and now >= 0 else None


def flow(value: Rational) -> Text:
    if not value:
        return Text("收支持平", "nil")
    words = (
        Text("净流入{n}", "a net inflow of {n}") if value > 0 else Text("净流出{n}", "a net outflow of {n}")
    )
    return words.format(n=in_words(abs(value), "amount"))


def change(line: Line, now: Rational, before: Rational, *, as_amount: bool = False) -> Text:
    """A clause to follow the figure: 同比增长5.20%, “up 5.20% year on year”."""
    since = Text("较上年末", "from the previous year-end") if line.at_date else Text("同比", "year on year")
    gap, up = abs(now - before), now > before
    if not gap or (line.unit != "amount" and cell(gap) == "0.00"):
        return Text("{since}持平", "unchanged {since}").format(since=since)
    if not as_amount and min(now, before) < 0 and (signed := _through_zero(line, now, before)):
        return signed
    rate = growth(now, before)
    if line.unit != "amount":
        words = Text("上升", "up") if up else Text("下降", "down")
        points = Text("{n}个百分点", "{n} percentage points").format(n=cell(gap))
        size = points if line.unit == "percent" else in_words(gap, line.unit)
        # 上升0.20倍 would mean by a fifth.
        size = Text(cell(gap), size.en) if line.unit == "times" else size
    elif as_amount or rate is None or rate > OFF_THE_SCALE or cell(abs(rate)) == "0.00":
        words, size = Text("增加", "up") if up else Text("减少", "down"), in_words(gap, "amount")
    else:
        words, size = Text("增长", "up") if up else Text("下降", "down"), in_words(abs(rate), "percent")
    return Text("{since}{words}{size}", "{words} {size} {since}").format(since=since, words=words, size=size)


def _through_zero(line: Line, now: Rational, before: Rational) -> Text | None:
    sizes = {"gap": in_words(abs(now - before), "amount"), "before": in_words(abs(before), "amount")}
    if not (now and before):
        return None
    if line.id in usage().profits:
        turns = (
            Text("同比扭亏为盈", "against a loss of {before} a year earlier"),
            Text("同比由盈转亏", "against a profit of {before} a year earlier"),
            Text("亏损同比收窄{gap}", "a loss {gap} smaller than a year earlier"),
            Text("亏损同比扩大{gap}", "a loss {gap} larger than a year earlier"),
        )
    elif line.id in usage().cash_flows:
        turns = (
            Text("上年同期为净流出{before}", "against a net outflow of {before} a year earlier"),
            Text("上年同期为净流入{before}", "against a net inflow of {before} a year earlier"),
            Text("净流出规模同比收窄{gap}", "an outflow {gap} smaller than a year earlier"),
            Text("净流出规模同比扩大{gap}", "an outflow {gap} larger than a year earlier"),
        )
    else:
        return None
    return turns[0 if now > 0 else 1 if before > 0 else 2 if now > before else 3].format(**sizes)


def trend(line: Line, values: Sequence[Rational]) -> Text:
    """A verb phrase for two or more consecutive years."""
    if line.id in usage().cash_flows and all(values):
        return _by_sign(values, Text("净流入", "a net inflow"), Text("净流出", "a net outflow"))
    if min(values) < 0 and all(values):
        return _by_sign(values, Text("正", "positive"), Text("负", "negative"))
    first, last = values[0], values[-1]
    margin = abs(first) * STEADY / HUNDRED
    if line.unit == "percent":
        margin = min(margin, Rational(1))
    if max(values) - min(values) <= margin:
        return Text("基本稳定", "remained broadly stable")
    if abs(last - first) <= margin:
        return Text("有所波动", "fluctuated")
    way = Text("增长" if line.unit == "amount" else "上升", "rose") if last > first else Text("下降", "fell")
    if len(values) == 2:
        sharp = abs(last - first) * HUNDRED >= abs(first) * SHARP
        return (Text("大幅{way}", "{way} sharply") if sharp else Text("有所{way}", "{way}")).format(way=way)
    steady = all(b != a and (b > a) == (last > first) for a, b in pairwise(values))
    never_back = all(b == a or (b > a) == (last > first) for a, b in pairwise(values))
    words = Text("持续{way}", "{way} each year") if steady else Text("整体{way}", "{way} overall")
    return (words if never_back else Text("波动{way}", "fluctuated but {way} overall")).format(way=way)


def _by_sign(values: Sequence[Rational], above: Text, below: Text) -> Text:
    now, other = (above, below) if values[-1] > 0 else (below, above)
    same = [(value > 0) == (values[-1] > 0) for value in values]
    if all(same):
        words = Text("持续为{now}", "remained {now} throughout")
    elif same[-2]:
        words = Text("近两年均为{now}", "remained {now} in the last two years")
    else:
        words = Text(
            "由{other}转为{now}" if len(now.zh) > 1 else "由{other}转{now}", "turned from {other} to {now}"
        )
    return words.format(now=now, other=other)
