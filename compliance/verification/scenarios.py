"""Check a frozen scenario. This needs no database, so that a pack can be checked anywhere."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from django.utils.translation import gettext as _

from compliance.verification.recomputing import Record, recompute
from methodologies.engine import NumberError
from methodologies.engine.basics.numbers import require_number
from methodologies.engine.basics.scale import write_grades


def scenario_problems(
    revision: Record, summaries: Sequence[Mapping[str, Any]], results: Mapping[int, Any]
) -> Iterator[str]:
    """Each year is rated again from its recorded figures. `results` are by the scenario's id."""
    for summary in summaries:
        try:
            problems = list(_problems(revision, summary, results.get(summary["id"], ())))
        except (AttributeError, LookupError, NumberError, TypeError, ValueError) as error:
            problems = [_("The grade cannot be recomputed: %(cause)s") % {"cause": repr(error)}]
        for problem in dict.fromkeys(problems):
            yield _("Scenario “%(name)s”: %(problem)s") % {"name": summary.get("name"), "problem": problem}


def _problems(revision: Record, summary: Mapping[str, Any], results: Sequence[Any]) -> Iterator[str]:
    shown = {period["year"]: period["grade"] for period in summary["periods"][1:] if period["grade"]}
    if (
        shown != {each["year"]: write_grades(each["grades"]) for each in results}
        or summary["grade"] not in shown.values()
    ):
        yield _("Its grades are not those of its recorded results.")
    for each in results:
        found = recompute(
            revision._replace(
                case=each["case"],
                snapshot=each["snapshot"],
                assumptions=each["assumptions"],
                model_grade="/".join(each["grades"]),
            )
        )
        if not found.corrections:
            yield from found.problems
        if summary["years"]:
            figures = each["case"]["statements"][str(each["year"])]
            assets, *claims = (
                require_number(figures[f"total_{n}"]) for n in ("assets", "liabilities", "equity")
            )
            if assets != sum(claims):
                yield _("Its balance sheet for %(year)s does not balance.") % {"year": each["year"]}
