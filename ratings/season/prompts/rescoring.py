"""Score the last issued case again on newer statements. It needs no database."""

from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any

from methodologies.engine import (
    Definition,
    Item,
    NumberError,
    Result,
    Text,
    distance,
    parse_number,
    required_inputs,
)
from methodologies.engine.basics.text import join
from methodologies.impact.rerating import rate_without_lost_choice
from methodologies.versions.documents import pair_of
from ratings.statements.analysis import Figures, RaisedFlag, raised_flags
from ratings.statements.reader.figures.checks import check_balance, check_units
from ratings.statements.reader.messages import words_of
from ratings.worksheet.case_paths import put
from ratings.worksheet.cases import audited_year, years_up_to
from ratings.worksheet.figures import YUAN, Case, in_unit, same_number
from ratings.worksheet.periods import figures_of

MOST_SHOWN = 5
# These answered the old figures. They are left out on both sides, so that only the statements differ.
_OF_THEIR_TIME = ("year_weights", "adjusted_indicators")


@dataclass(frozen=True)
class NewStatements:
    years: Mapping[int, Mapping[str, Decimal]]  # Consolidated full years, in 元.
    closing: str = ""  # The latest part year.
    disputed: Collection[int] = ()  # Years with a figure that the files give twice, differently.


@dataclass
class Finding:
    """Without a year, there is nothing to show. Each note has a code of `wording.NOTES`."""

    year: int | None = None
    move: int | None = None
    flags: list[dict[str, str]] = field(default_factory=list)
    steps: list[dict[str, Any]] = field(default_factory=list)
    notes: list[dict[str, Any]] = field(default_factory=list)

    def note(self, code: str, texts: Iterable[Text] = ()) -> "Finding":
        listed = list(dict.fromkeys(texts))
        shown = [*listed[:MOST_SHOWN], *(["…"] if listed[MOST_SHOWN:] else [])]
        self.notes.append({"code": code, "detail": pair_of(join(shown, Text("；", "; ")))})
        return self

    @property
    def urgency(self) -> int:
        """Falls come first, the largest on top; then rises; then those with only red flags."""
        moves = 0 if not self.move else abs(self.move) + (20 if self.move < 0 else 0)
        return moves * 100 + len(self.flags)


def without_worksheet(new: NewStatements, rated_on: date) -> Finding:
    """A rating from before Notchbook has nothing to re-score, but its statements can still raise flags."""
    year = max(new.years, default=0)
    # Annual reports are due by the end of April.
    if year <= rated_on.year - (1 if rated_on.month > 4 else 2):
        return _part_year(new, rated_on.isoformat())
    raised = raised_flags(Figures.in_yuan(new.years), [year - 1, year])
    return Finding(year, flags=_labels(one for one in raised if one.years == (year,))).note("no_worksheet")


def rescore(definition: Definition, last: Case, answered: Collection[str], new: NewStatements) -> Finding:
    """`answered` has the codes of the red flags that the last rating already had."""
    audited, year = audited_year(definition, last["years"]), max(new.years, default=0)
    before = {key: value for key, value in last.items() if key not in _OF_THEIR_TIME}
    after = _rolled(definition, before, new, max(year, audited))
    if year < audited or (year == audited and _same_figures(before, after)):
        return _part_year(new, f"{audited}-12-31")
    rated = after["years"][: len(after["years"]) - definition.years.forecast]
    raised = raised_flags(Figures(after, definition), [one for one in rated if one >= min(year, audited + 1)])
    finding = Finding(year, flags=_labels(one for one in raised if one.code not in answered))
    if definition.years.forecast:
        return finding.note("forecast")
    if set(new.disputed) & set(rated):
        return finding.note("disputed")
    if doubts := _signs_of_error(definition, before, new, audited):
        return finding.note("doubtful", doubts)
    held, nil = _hold_notes(definition, after, audited)
    old, result = (rate_without_lost_choice(definition, case)[0] for case in (before, after))
    if not (old.model_grade and result.model_grade):
        failed = result if old.model_grade else old
        return finding.note("incomplete", (fault.text for fault in (*failed.faults, *failed.missing)))
    # Where a table leaves a choice of grades, only a move that no choice avoids is counted.
    finding.move = min((distance(a, b) for a in old.model_grade for b in result.model_grade), key=abs)
    finding.steps = _scores_that_moved(old, result)
    for code, items in (("held", held), ("nil", nil)):
        if items:
            finding.note(code, (item.label for item in items))
    if year > audited and before.get("adjusted_items"):
        finding.note("adjusted")
    return finding


def _part_year(new: NewStatements, known_until: str) -> Finding:
    if new.closing <= known_until:
        return Finding()
    return Finding(int(new.closing[:4])).note("part_year", [Text(new.closing, new.closing)])


def _rolled(definition: Definition, last: Case, new: NewStatements, audited: int) -> Case:
    case = deepcopy(last)
    case["years"] = years_up_to(audited + definition.years.forecast, len(last["years"]))
    was_audited = audited_year(definition, last["years"])
    # A forecast must not fill the gaps of the year that has now been reported.
    case["statements"] = {
        year: given for year, given in case["statements"].items() if int(year) <= was_audited
    }
    for year, figures in new.years.items():
        for key in figures.keys() & definition.known_items.keys():
            figure = in_unit(definition, key, format(figures[key], "f"), YUAN, case["unit"])
            put(case, ("statements", str(year), key), figure)
    case["adjusted_items"] = [
        one for one in case.get("adjusted_items", ()) if int(one["year"]) in case["years"]
    ]
    return case


def _same_figures(before: Case, after: Case) -> bool:
    return all(
        same_number(figure, figures_of(after, year).get(key, figure))
        for year in before["years"]
        for key, figure in figures_of(before, year).items()
    )


def _signs_of_error(definition: Definition, last: Case, new: NewStatements, audited: int) -> list[Text]:
    """A wrong unit or a balance sheet that does not balance would show as a large move."""
    known: dict[str, Decimal] = {}
    for key, figure in figures_of(last, audited).items():
        with suppress(NumberError):
            if (
                number := parse_number(str(in_unit(definition, key, figure, last["unit"], YUAN)))
            ) is not None:
                known[key] = number
    year = max(new.years)
    latest = {year: new.years[year]}
    # The worksheet's own figures are the yardstick, even where the files restate them.
    notices = [*check_balance(latest), *check_units({min(audited, year - 1): known} | latest)]
    return [words_of(notice) for notice in notices if notice]


def _hold_notes(definition: Definition, case: Case, audited: int) -> tuple[list[Item], list[Item]]:
    """Vendors give few figures from the notes, and their absence would pass for a change in the company.

    Repeats those of the last audited year. Answers with them, and with the lines that now count as nil.
    """
    held, nil, known = [], [], dict(figures_of(case, audited))
    for asked in required_inputs(definition, case["judgments"], case["years"]).items:
        item = asked.item
        for year in sorted(one for one in asked.years if one > audited and figures_of(case, one)):
            if item.id in known and item.id not in figures_of(case, year):
                if item.statement == "other" or item.section == "supplement":
                    put(case, ("statements", str(year), item.id), known[item.id])
                    held += [] if same_number(known[item.id], 0) else [item]
                elif not same_number(known[item.id], 0):
                    nil.append(item)
    return held, nil


def _scores_that_moved(before: Result, after: Result) -> list[dict[str, Any]]:
    pairs = ((before.step(name), after.step(name)) for name in after.definition.indicators)
    return [
        {"label": pair_of(new.label), "before": pair_of(old.shown), "after": pair_of(new.shown)}
        for old, new in pairs
        if old and new and old.score != new.score
    ]


def _labels(raised: Iterable[RaisedFlag]) -> list[dict[str, str]]:
    return [pair_of(one.flag.label) for one in raised]
