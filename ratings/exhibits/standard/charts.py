"""The standard charts. A part year's flows are left out: beside whole years they would look like a slump."""

from collections.abc import Sequence

from core.language import local
from methodologies.engine import Text
from methodologies.engine.basics.numbers import ZERO, Rational
from ratings.exhibits.facts import Facts
from ratings.exhibits.facts.periods import headed
from ratings.exhibits.phrases.numbers import AMOUNTS, UNITS, charted
from ratings.exhibits.shapes import Chart, Series
from ratings.exhibits.standard.kinds import Standard

MOST_PARTS = 6


def line_chart(facts: Facts, standard: Standard) -> Chart | None:
    keys = list(standard.rows(facts, facts.years))
    at_date = all(facts.lines[key].at_date for key in keys)
    periods = _with_figures(facts, keys, facts.periods if at_date else facts.years)
    lacking = standard.needs_all and len(keys) < len(standard.lines)
    if lacking or not any(facts.value(key, period) for key in keys for period in periods):
        return None
    ratios = [key for entry in standard.ratios if (key := facts.first_known(entry, periods))]

    def series(key: str) -> Series:
        line = facts.lines[key]
        return _series(line.name, [facts.value(key, period) for period in periods], line.unit)

    return Chart(
        "stacked" if standard.kind == "stacked" else "columns",
        tuple(local(headed(period, at_date=at_date)) for period in periods),
        tuple(map(series, keys)),
        local(AMOUNTS),
        tuple(map(series, ratios)),
        local(UNITS.get(facts.lines[ratios[0]].unit)) if ratios else "",
    )


def structure_chart(facts: Facts, standard: Standard) -> Chart | None:
    """The largest parts, and the rest as one, so that each stack is the total."""
    periods = _with_figures(facts, [standard.whole], facts.periods)
    parts = [facts.parts(standard.whole, period) for period in periods]
    if not any(facts.largest(standard.whole, period) for period in periods):
        return None
    sizes = {key: sum((abs(each.get(key, ZERO)) for each in parts), ZERO) for each in parts for key in each}
    keys = sorted(sizes, key=lambda key: -sizes[key])[:MOST_PARTS]
    totals = [facts.value(standard.whole, period) for period in periods]
    rest = [
        None if total is None else total - sum((each.get(key, ZERO) for key in keys), ZERO)
        for total, each in zip(totals, parts, strict=True)
    ]
    series = [_series(facts.lines[key].name, [each.get(key) for each in parts]) for key in keys]
    others = _series(Text("其他", "Other"), rest)
    heads = tuple(local(headed(period, at_date=True)) for period in periods)
    return Chart("stacked", heads, (*series, *[others] * any(others.values)), local(AMOUNTS))


def _with_figures(facts: Facts, keys: Sequence[str], periods: Sequence[str]) -> list[str]:
    """A missing year between two others stays, as a gap."""
    known = [p for p in periods if any(facts.value(key, p) is not None for key in keys)]
    years = [int(period) for period in known if period.isdigit()]
    between = map(str, range(years[0], years[-1] + 1)) if years else []
    return [*between, *(period for period in known if not period.isdigit())]


def _series(name: Text, values: Sequence[Rational | None], unit: str = "amount") -> Series:
    return Series(local(name), tuple(charted(value, unit) for value in values))
