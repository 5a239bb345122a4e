"""Typed figures, in prose and in tables, against the statements."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from django.utils.translation import gettext as _

from core.language import local
from methodologies.engine.basics.numbers import Rational
from ratings.exhibits.facts import Facts
from ratings.exhibits.facts.lines import usage
from ratings.exhibits.facts.periods import spoken
from ratings.exhibits.phrases import changes
from ratings.exhibits.phrases.numbers import in_words, mid_sentence
from ratings.exhibits.tie_out.claims import Claim, ClaimReader
from ratings.exhibits.tie_out.figures import FIGURE, Typed
from ratings.exhibits.tie_out.periods import named_periods

LOSSES = {
    "净亏损": "net_profit",
    "net loss": "net_profit",
    "亏损": "net_profit profit_before_tax parent_net_profit",
}
_UNIT_IN_BRACKETS = re.compile(r"\s*[(（][^()（）]*[)）]$")


def reader_for(facts: Facts) -> ClaimReader:
    pairs = [
        (name, key)
        for key, line in facts.lines.items()
        for name in (
            line.label.zh,
            line.label.en,
            *(n for each in usage().names.get(key, {}).values() for n in each),
        )
    ]
    pairs += [(name, key) for name, keys in LOSSES.items() for key in keys.split()]
    # In prose 营业收入 often stands for 营业总收入.
    pairs += [(name, "total_revenue") for name, key in pairs if key == "revenue"]
    return _reader(tuple(pairs), tuple(facts.names), tuple(facts.years))


@lru_cache(16)
def _reader(
    pairs: tuple[tuple[str, str], ...], issuer: tuple[str, ...], years: tuple[str, ...]
) -> ClaimReader:
    names: dict[str, list[str]] = {}
    for name, key in pairs:
        names.setdefault("".join(name.lower().split()), []).append(key)
    return ClaimReader(names, issuer, years)


def table_claims(reader: ClaimReader, rows: Sequence[Sequence[str]], caption: str) -> Iterator[Claim]:
    """Cells with a line on one side and a period on the other. An amount may be in any unit."""
    if (
        not rows
        or reader.about_others(f"{caption} {rows[0][0]}")
        or re.search("母公司|本部|(?i:parent)", caption)
    ):
        return
    for grid in (rows, list(zip(*rows, strict=True))):
        heads = [
            [p for each in named_periods(head, ()) for p in each.periods or ["", ""]] for head in grid[0]
        ]
        keys = [reader.keys(_UNIT_IN_BRACKETS.sub("", row[0])) for row in grid]
        for row, meant in zip(grid[1:], keys[1:], strict=True):
            for cell, periods, head in zip(row, heads, grid[0], strict=True):
                # A repeated name or period has parts under it, such as each segment's or a share.
                single = (
                    keys.count(meant) == 1
                    and heads.count(periods) == 1
                    and not re.search("[%％]|比|增", head)
                )
                if meant and single and len(periods) == 1 and (found := FIGURE.fullmatch(cell)):
                    yield Claim("value", meant, periods[0], Typed.of(found), cell)


def disagreement(facts: Facts, claim: Claim) -> str | None:
    """What the statements give instead. None if any line of that name agrees, or none has a figure."""
    check = {"value": _value, "change": _change, "share": _share}[claim.kind]
    verdicts = [
        (key, verdict)
        for key in claim.keys
        if (now := facts.value(key, claim.period)) is not None and (verdict := check(facts, claim, key, now))
    ]
    if not verdicts or any(agrees for _key, (agrees, _true) in verdicts):
        return None
    key, (_agrees, true) = verdicts[0]
    line = facts.lines[key]
    return _("%(line)s, %(period)s: the statements give %(true)s, not %(typed)s.") % {
        "line": local(line.name),
        "period": local(spoken(claim.period, at_date=line.at_date)),
        "true": true,
        "typed": ("-" if claim.typed.number < 0 and claim.typed.text[0].isdigit() else "") + claim.typed.text,
    }


def _value(facts: Facts, claim: Claim, key: str, now: Rational) -> tuple[bool, str] | None:
    unit, in_cell = facts.lines[key].unit, claim.passage == claim.typed.text
    if not (claim.typed.measures(unit) or (in_cell and not claim.typed.kind)):
        return None
    readings = (now, -now) if key in usage().losses else (now,)
    return any(claim.typed.agrees(n, unit, roughly=claim.roughly) for n in readings), local(
        in_words(now, unit)
    )


def _change(facts: Facts, claim: Claim, key: str, now: Rational) -> tuple[bool, str] | None:
    line, typed = facts.lines[key], claim.typed
    before = facts.value(key, claim.base or facts.before(key, claim.period))
    # 同比 of a part year's balance is not against the year-end.
    if before is None or (
        "-" in claim.period[-5:] and line.at_date and re.search("同比|同期", claim.passage)
    ):
        return None
    if (typed.kind, line.unit) == ("percent", "amount") and (rate := changes.growth(now, before)) is not None:
        return typed.is_near(rate), local(in_words(rate, "percent"))
    if (typed.kind, line.unit) == ("points", "percent"):
        return typed.is_near(now - before), _("%(n)s points") % {"n": local(in_words(now - before, "number"))}
    if typed.kind == line.unit == "amount":
        return typed._replace(step=typed.step * 2).agrees(now - before, "amount"), local(
            in_words(now - before, "amount")
        )
    return None


def _share(facts: Facts, claim: Claim, key: str, _now: Rational) -> tuple[bool, str] | None:
    shares = {
        whole: share for whole in claim.whole if (share := facts.share(key, claim.period, whole)) is not None
    }
    if not shares or claim.typed.kind != "percent":
        return None
    whole, share = next(iter(shares.items()))
    words = {"n": local(in_words(share, "percent")), "whole": local(mid_sentence(facts.lines[whole].name))}
    return any(map(claim.typed.is_near, shares.values())), _("%(n)s of %(whole)s") % words
