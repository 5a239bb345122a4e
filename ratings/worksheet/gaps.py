"""What stands between a worksheet and its submission, each with the field that mends it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from core.language import local
from methodologies.engine import Definition, Fault
from methodologies.engine.basics.text import join
from methodologies.engine.cases.other_periods import period_faults
from ratings.bonds.grades import BondRating, bond_faults
from ratings.exhibits.facts import Facts
from ratings.exhibits.peers.copies import outdated_peers
from ratings.models import Worksheet
from ratings.scenarios.named.filling import forecast_gaps
from ratings.statements.analysis import RaisedFlag
from ratings.support.checking import support_gaps
from ratings.worksheet.analysis.blanks import forgotten_items, periods_with
from ratings.worksheet.analysis.flags import flags_of
from ratings.worksheet.figures import Case
from ratings.worksheet.inputs import inputs_of
from ratings.worksheet.periods import period_label, period_name
from ratings.write_up.chapters.freezing import chapter_url, text_gaps
from ratings.write_up.chapters.reading import chapters_of


@dataclass(frozen=True)
class Gap:
    field: str
    text: str
    # For what is mended on another page.
    url: str = ""
    # The blank cells that one click may confirm as nil.
    nil_cells: tuple[str, ...] = ()


def field_of(fault: Fault, case: Case) -> str:
    """The id of the input that a fault is about. The form lists each factor's adjustments apart."""
    if fault.path[:1] == ("adjustments",) and len(fault.path) > 1 and isinstance(index := fault.path[1], int):
        factors = [entry.get("factor") for entry in case["adjustments"]]
        place = ("adjustments", factors[index], factors[:index].count(factors[index]), *fault.path[2:])
        return ".".join(map(str, place))
    if fault.path[:1] in (("interim",), ("parent",)) and len(fault.path) == 3:
        return f"statements.{period_name(str(fault.path[0]), fault.path[1])}.{fault.path[2]}"
    if fault.code == "missing" and fault.path[0] == "statements" and len(fault.path) == 2:
        # Any one of several items would do: point at the first.
        return f"{fault.place}.{fault.key.partition(',')[0]}"
    return fault.place


def input_gaps(faults: Sequence[Fault], case: Case) -> list[Gap]:
    return [Gap(field_of(fault, case), fault.text.get(get_language())) for fault in faults]


def gaps_besides_inputs(
    worksheet: Worksheet, bonds: Sequence[BondRating], raised: Sequence[RaisedFlag] | None = None
) -> Iterator[Gap]:
    """Everything but the model's own inputs. `raised` is its red flags, if the caller has them."""
    result = worksheet.result
    if worksheet.clashes:
        yield Gap("clashes", _("Settle the changes that clash."))
    if not worksheet.scope_confirmed:
        yield Gap("scope_confirmed", _("Confirm that the issuer is within the methodology's scope."))
    if unconfirmed := to_confirm(worksheet):
        text = _("Confirm or change what was carried over (%(n)s left).") % {"n": len(unconfirmed)}
        yield Gap(unconfirmed[0], text)
    yield from _statement_gaps(worksheet, flags_of(worksheet) if raised is None else raised)
    yield from (Gap(field, text) for field, text in support_gaps(worksheet))
    yield from (Gap("figures", text, url) for text, url in forecast_gaps(worksheet))
    if len(result.model_grade) > 1:
        yield Gap("grade_choice.grade", _("The model grade is a range: choose one grade, with a reason."))
    differs = result.model_grade and worksheet.recommended_grade not in ("", *result.model_grade)
    if differs and not worksheet.recommendation_reason.strip():
        text = _("Give the reason for recommending another grade than the model's.")
        yield Gap("recommendation_reason", text)
    if not worksheet.outlook:
        yield Gap("outlook", _("Choose the outlook."))
    yield from _text_gaps(worksheet)
    for name in outdated_peers(worksheet.peers):
        text = _("The peer %(name)s has a different rating today. Choose it anew under “Standard exhibit”.")
        yield Gap(
            "peers", text % {"name": name}, chapter_url(worksheet.rating, chapters_of(worksheet)[-1]["key"])
        )
    for bond in bonds:
        yield from (Gap(f"bonds.{bond['bond']}", fault) for fault in dict.fromkeys(bond_faults([bond])))


def _text_gaps(worksheet: Worksheet) -> Iterator[Gap]:
    rating, result = worksheet.rating, worksheet.result
    facts = replace(Facts.of(rating, worksheet), run=result.run if result.reproduced else None)
    return (Gap(f"text.{gap.key}", gap.text, gap.url) for gap in text_gaps(rating, facts))


def _statement_gaps(worksheet: Worksheet, raised: Sequence[RaisedFlag]) -> Iterator[Gap]:
    definition, case = worksheet.result.definition, worksheet.case
    yield from input_gaps(list(period_faults(definition, case)), case)
    yield from _blank_gaps(definition, case)
    if unanswered := [each.flag for each in raised if not each.is_answered]:
        labels = local(join(flag.label for flag in unanswered))
        yield Gap(f"answers.{unanswered[0].id}", _("Answer the red flags: %(labels)s.") % {"labels": labels})


def _blank_gaps(definition: Definition, case: Case) -> Iterator[Gap]:
    """An item that has an amount in another period is kept out of the one click that confirms the rest."""
    blanks: dict[str, list[str]] = {}
    for item, year in forgotten_items(definition, case):
        blanks.setdefault(item.id, []).append(f"statements.{year}.{item.id}")
    elsewhere = {key: periods[-1] for key in blanks if (periods := periods_with(case, key))}
    if likely_nil := [key for key in blanks if key not in elsewhere]:
        cells = tuple(name for key in likely_nil for name in blanks[key])
        words = {"labels": local(join(definition.labels[key] for key in likely_nil))}
        yield Gap(cells[0], _("Fill in, or confirm as nil: %(labels)s.") % words, nil_cells=cells)
    for key, period in elsewhere.items():
        words = {"label": local(definition.labels[key]), "period": period_label(period)}
        text = _("Fill in, or confirm as nil: %(label)s. It has an amount for %(period)s.")
        yield Gap(blanks[key][0], text % words)


def to_confirm(worksheet: Worksheet) -> list[str]:
    """Carried-over parts that still apply."""
    if not worksheet.unconfirmed:
        return []
    case = worksheet.case
    inputs = inputs_of(worksheet.result.definition, case)
    shown = [f"judgments.{j.id}" for j in inputs.judgments] + [f"adjustments.{f.id}" for f in inputs.factors]
    return [name for name in shown if name in worksheet.unconfirmed]
