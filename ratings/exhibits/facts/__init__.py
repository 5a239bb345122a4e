"""All that a report's live parts are drawn from. Amounts are exact, and in 亿元."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import Any, Self

from core.language import local
from methodologies.engine import Definition, Text, catalogue
from methodologies.engine.basics.numbers import HUNDRED, ZERO, Rational
from methodologies.engine.basics.text import EMPTY
from methodologies.engine.language.sums import defining_sums
from methodologies.engine.methodology.plan import PlanRun
from ratings.exhibits.facts.deriving import FEWEST_LINES, Derivation, Derived
from ratings.exhibits.facts.grades import Decided, Grade, grades_of
from ratings.exhibits.facts.lines import Line, lines_of, usage
from ratings.models import Issuer, Rating, Revision, Worksheet
from ratings.models.names import Names
from ratings.statements.analysis import Figures
from ratings.worksheet.periods import is_part_year, period_year, year_before

USUAL_YEARS, MOST_YEARS = 3, 5
# Parts that come this near to their total are all of it, and not just the lines that a scorecard reads.
UNEXPLAINED = Rational(1, 10)


@dataclass(frozen=True)
class Facts:
    definition: Definition
    case: Mapping[str, Any]
    issuer: Text = EMPTY
    find_grades: Callable[[], Mapping[str, Grade]] = dict
    decided: bool = False
    peers: Sequence[Mapping[str, Any]] = ()
    # `frozen_figures` as a revision stored it.
    stored: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    # A worksheet's scenarios, or a revision's summaries of them.
    scenarios: Sequence[Mapping[str, Any]] = ()
    # The engine's run of this case, if the caller has made one.
    run: PlanRun | None = None

    @classmethod
    def of(cls, rating: Rating, content: Worksheet | Revision, decided: Decided | None = None) -> Self:
        frozen = content if isinstance(content, Revision) else None
        # Today's `names` would read the bonds' codes too.
        names: Names | Issuer = (
            (frozen or rating).names if frozen or rating.names_are_frozen else rating.issuer
        )
        return cls(
            (frozen or rating).version.definition,
            content.case,
            Text(names.name, names.name_en or names.name),
            lambda: grades_of(rating, content, decided),
            decided is not None,
            content.peers,
            frozen.figures if frozen else {},
            content.scenarios,
        )

    @property
    def names(self) -> list[str]:
        """The issuer's, with the one in the active language first."""
        return [local(self.issuer), self.issuer.zh, self.issuer.en]

    @cached_property
    def grades(self) -> Mapping[str, Grade]:
        return self.find_grades()

    @cached_property
    def figures(self) -> Figures:
        return Figures(self.case, self.definition)

    @cached_property
    def financial(self) -> bool:
        return self.figures.financial

    @cached_property
    def lines(self) -> Mapping[str, Line]:
        return lines_of(self.definition, financial=self.financial)

    @cached_property
    def phrases(self) -> dict[tuple[str, str, str], Text | None]:
        """Those already worded. One save asks for each several times."""
        return {}

    @cached_property
    def _derivation(self) -> Derivation:
        return Derivation(self.definition, self.case, self.lines, self.run)

    @cached_property
    def _stored(self) -> Derived:
        return {period: {key: Rational(n) for key, n in row.items()} for period, row in self.stored.items()}

    def frozen_figures(self) -> dict[str, dict[str, str]]:
        """The totals and ratios as exact fractions, so that no later formula changes a submitted text."""
        derived = self._stored or self._derivation.everything()
        return {period: {key: str(n) for key, n in row.items()} for period, row in derived.items()}

    # Periods.

    @cached_property
    def forecast(self) -> str | None:
        years = self.case.get("years")
        return str(years[-1]) if years and self.definition.years.forecast else None

    @cached_property
    def years(self) -> list[str]:
        """The audited years that have figures: the rated ones, and earlier ones to make up three."""
        rated = [int(year) for year in self.case.get("years") or () if str(year) != self.forecast]
        known = [
            str(year)
            for year in self.figures.years
            if year in rated
            or (
                rated
                and rated[-1] - USUAL_YEARS < year < rated[-1]
                and len(self.figures.periods[str(year)]) >= FEWEST_LINES
            )
        ]
        return known[-MOST_YEARS:]

    @cached_property
    def quarter(self) -> str | None:
        """The latest part year, if it is later than the audited years."""
        after = int(self.years[-1]) if self.years else 0
        periods = [name for name, given in self.figures.periods.items() if given and is_part_year(name)]
        return max((name for name in periods if period_year(name) > after), default=None)

    @cached_property
    def periods(self) -> list[str]:
        return [*self.years, *filter(None, [self.quarter])]

    def before(self, key: str, period: str) -> str:
        """What a change is measured from: the last year-end for a balance, else a year earlier."""
        since_year_end = is_part_year(period) and self.lines[key].at_date
        return str(period_year(period) - 1) if since_year_end else year_before(period)

    # Figures.

    def value(self, key: str, period: str) -> Rational | None:
        if key not in self.lines:
            return None
        if self.lines[key].formula and not self.stored:
            return self._derivation.value(key, period)
        source = self._stored if self.lines[key].formula else self.figures.periods
        return source.get(period, {}).get(key)

    def first_known(self, choices: str, periods: Sequence[str] | None = None) -> str | None:
        """Of lines written as `revenue|turnover`, the first that has a figure in any of the periods."""
        periods = self.periods if periods is None else periods
        known = (key for key in choices.split("|") if any(self.value(key, p) is not None for p in periods))
        return next(known, None)

    def whole_of(self, key: str) -> str | None:
        """What a line's share is a share of."""
        item = catalogue().get(key)
        if key in ("short_term_debt", "long_term_debt"):
            return "total_debt"
        if item is None or item.unit != "amount" or key in usage().wholes:
            return None
        if item.statement == "income_statement":
            return None if key in ("revenue", "total_revenue") else self.first_known("revenue|turnover")
        return next((name for name, whole in usage().wholes.items() if item.section in whole.sections), None)

    def share(self, key: str, period: str, whole: str | None = None) -> Rational | None:
        part, total = self.value(key, period), self.value(whole or self.whole_of(key) or "", period)
        return part / total * HUNDRED if part is not None and total is not None and total > 0 else None

    def parts(self, whole: str, period: str) -> dict[str, Rational]:
        """The lines that a total adds, in the statement's order. Those that it deducts are negative."""
        if whole not in usage().wholes or whole not in self.lines:
            return {}
        rule = usage().wholes[whole]
        keys = [*(key for key in rule.lines if key in self.lines[whole].items), *_lines_in_sections(whole)]
        given = {key: value for key in keys if (value := self.value(key, period))}
        # A combined line, as 应收票据及应收账款, gives way to its parts if they are all there.
        for key in given.keys() & defining_sums().keys():
            inner = [name for name, _sign in defining_sums()[key].parts if name in given]
            covered = sum((given[name] for name in inner), ZERO) >= given[key] * (1 - UNEXPLAINED)
            given = {name: n for name, n in given.items() if name not in ([key] if covered else inner)}
        return {key: -abs(value) if key in rule.deducted else value for key, value in given.items()}

    def largest(self, whole: str, period: str) -> list[str]:
        """Its positive parts, largest first. None are named unless the given ones explain the total."""
        parts, total = self.parts(whole, period), self.value(whole, period)
        if total is None or total <= 0 or abs(sum(parts.values(), ZERO) - total) > total * UNEXPLAINED:
            return []
        return sorted((key for key in parts if parts[key] > 0), key=lambda key: -parts[key])


@cache
def _lines_in_sections(whole: str) -> tuple[str, ...]:
    sections = usage().wholes[whole].sections
    return tuple(
        key
        for key, item in catalogue().items()
        if item.section in sections and not (item.total or item.within)
    )
