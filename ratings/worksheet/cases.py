"""The case inside a worksheet: JSON-safe, without blanks, and naming only what its definition knows."""

from collections.abc import Collection, Iterable, Mapping
from decimal import Decimal
from typing import Any

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from core import clock
from core.refusals import Refusal
from methodologies.engine import Definition, rate_partial
from methodologies.engine.basics.numbers import all_plain
from methodologies.engine.cases.fields import SECTIONS
from methodologies.engine.cases.other_periods import OTHER_PERIODS, holds_periods, period_faults
from methodologies.engine.cases.supporters import supporter_faults
from ratings.models import Rating
from ratings.statements.analysis import flags
from ratings.support.linking import with_supporters_linked
from ratings.worksheet.figures import YUAN, Case
from ratings.worksheet.periods import FIGURE_SECTIONS


def blank_case(rating: Rating) -> Case:
    definition = rating.version.definition
    last = clock.today().year - 1 + definition.years.forecast
    return {
        "methodology": definition.id,
        "issuer": rating.issuer.name,
        "unit": YUAN,
        "years": years_up_to(last, definition.years.count),
        "statements": {},
        "judgments": {},
    }


def years_up_to(last: int, count: int) -> list[int]:
    return list(range(last - count + 1, last + 1))


def audited_year(definition: Definition, years: list[int]) -> int:
    return years[-1] - definition.years.forecast


def years_for(definition: Definition, current: list[int], given: Collection[int]) -> list[int]:
    """The rated years that suit a first set of statements."""
    last = max(given)
    if last == current[-1] and set(current) <= set(given):
        return current
    if definition.years.forecast:
        # A year that has not ended can only be the forecast.
        return years_up_to(last + (last < clock.today().year), definition.years.count)
    counts = [n for n in definition.years.shares if set(years_up_to(last, n)) <= set(given)]
    return years_up_to(last, min(max(counts, default=definition.years.count), definition.years.count))


def stored_case(rating: Rating, case: Mapping[str, Any]) -> Case:
    """A case in the form that a worksheet keeps, under this rating's issuer and methodology."""
    blank = blank_case(rating)
    stored: Case = blank | _without_blanks(case) | {key: blank[key] for key in ("methodology", "issuer")}
    stored["years"] = [int(year) for year in stored["years"]]
    return stored


def checked_case(rating: Rating, case: Mapping[str, Any]) -> Case:
    """A case from a file. It may be incomplete, but nothing in it may be wrong."""
    definition = rating.version.definition
    if case.get("methodology", definition.id) != definition.id:
        raise Refusal(_("The case file is for another methodology than the one chosen."))
    result = rate_partial(definition, {**case, "methodology": definition.id})
    # Without its years a case would take the default ones, which is a guess.
    no_years = [fault for fault in result.missing if fault.path == ("years",)]
    unread = [] if definition.reads_supporters else supporter_faults(definition, case)
    if faults := [*result.faults, *no_years, *period_faults(definition, case), *unread]:
        listed = "; ".join(fault.text.get(get_language()) for fault in faults)
        raise Refusal(_("The case file cannot be used. %(faults)s") % {"faults": listed})
    kept = [key for key in SECTIONS if key in case and (key not in OTHER_PERIODS or holds_periods(case[key]))]
    answers = case["answers"] if isinstance(case.get("answers"), Mapping) else {}
    answered = {code: text for code, text in answers.items() if code in flags() and isinstance(text, str)}
    return with_supporters_linked(
        stored_case(rating, {key: case[key] for key in kept} | {"answers": answered})
    )


def usable_part(definition: Definition, case: Case) -> Case:
    """What this definition can use of a case that was written for another."""

    def known(section: str, names: Collection[str]) -> dict[str, Any]:
        return {key: value for key, value in case.get(section, {}).items() if key in names}

    def rows(section: str, column: str, names: Collection[str]) -> list[dict[str, Any]]:
        return [row for row in case.get(section, ()) if row.get(column) in names]

    def figures(section: str) -> dict[str, Any]:
        return {
            period: {key: figure for key, figure in given.items() if key in definition.known_items}
            for period, given in case.get(section, {}).items()
        }

    parts = {
        **{section: figures(section) for section in FIGURE_SECTIONS},
        "judgments": {
            key: value
            for key, value in known("judgments", definition.judgments).items()
            if definition.judgments[key].kind in _kinds_taking(value)
        },
        "notes": known("notes", definition.judgments),
        "evidence": known("evidence", definition.evidence),
        "supporters": known("supporters", definition.supporters),
        "adjustments": rows("adjustments", "factor", definition.factors),
        "adjusted_items": rows("adjusted_items", "item", definition.items),
        "adjusted_indicators": rows("adjusted_indicators", "indicator", definition.indicators),
    }
    return {"statements": {}, "judgments": {}} | dict(
        _without_blanks(case | parts), methodology=definition.id
    )


def _kinds_taking(judgment: object) -> tuple[str, ...]:
    return ("weighted", "regions") if isinstance(judgment, list) else ("weighted", "tier", "choice", "grade")


def _without_blanks(value: Any) -> Any:
    if isinstance(value, Mapping):
        if all_plain(value.values()) and _are_names(value):  # A period's figures, as they nearly always are.
            return dict(value)
        entries = {_storable(str(key)): _without_blanks(entry) for key, entry in value.items()}
        return {key: entry for key, entry in entries.items() if entry not in (None, "", [], {})}
    if isinstance(value, list | tuple):
        return [_without_blanks(entry) for entry in value]
    if isinstance(value, Decimal):
        return str(value) if abs(value.adjusted()) > 100 else format(value, "f")
    return _storable(value) if isinstance(value, str) else value


def _are_names(keys: Iterable[object]) -> bool:
    return all(isinstance(key, str) and key.isidentifier() for key in keys)


def _storable(text: str) -> str:
    """PostgreSQL's JSON holds no NUL and no lone surrogate."""
    return text.replace("\0", "").encode("utf-8", "replace").decode()
