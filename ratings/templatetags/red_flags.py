"""Red flags with the team's answers, for every page that shows them."""

from typing import Any

from django import template

from ratings.models import Revision, Worksheet
from ratings.statements.analysis.rules import flags
from ratings.worksheet.analysis.flags import flag_table, flags_of

register = template.Library()
register.filter(flag_table)


@register.inclusion_tag("ratings/worksheet/analysis/red_flags.html")
def red_flags(content: Revision | Worksheet, *, folded: bool = False) -> dict[str, Any]:
    """A card. It also has any answer that the team left standing after its flag had gone."""
    raised = flags_of(content)
    codes = {each.code for each in raised}
    answers = content.case.get("answers", {})
    spent = [(flag, answers[code]) for code, flag in flags().items() if code in answers.keys() - codes]
    return {
        "raised": raised,
        "spent": spent,
        "folded": folded,
        "unfrozen": isinstance(content, Revision) and content.flags is None,
    }
