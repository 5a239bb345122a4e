"""What the editor's dialogs offer. Labels are in the reader's language; insertions in the text's."""

from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy

from core.language import local
from methodologies.engine import STATEMENTS, Text
from ratings.exhibits.drafting import standard_node
from ratings.exhibits.facts import Facts
from ratings.exhibits.facts.lines import usage
from ratings.exhibits.facts.periods import headed, spoken
from ratings.exhibits.phrases import phrase
from ratings.exhibits.standard import standard_exhibit
from ratings.exhibits.standard.kinds import standards
from ratings.worksheet.periods import PARENT, period_year
from ratings.write_up.documents.nodes import Node, exhibit, node, table

SHOWN_AS = {
    "value": pgettext_lazy("live figure", "Figure"),
    "flow": gettext_lazy("Inflow or outflow"),
    "change": pgettext_lazy("live figure", "Change"),
    "difference": gettext_lazy("Change in amount"),
    "share": pgettext_lazy("live figure", "Share"),
    "trend": gettext_lazy("Trend over the years"),
    "largest": gettext_lazy("Largest parts"),
    "growth": gettext_lazy("Growth rate alone"),
    "number": gettext_lazy("Number alone, for a table"),
}
HOLDINGS = (
    Text("股东", "Holder"),
    Text("持股比例（%）", "Stake (%)"),
    Text("被持股公司（受评主体可不填）", "Company held (blank for the issuer)"),
)


def lines(facts: Facts) -> list[dict[str, Any]]:
    """Each group's label and lines. A line has its id, its label, and the other names to find it by."""
    groups = {_("Grades"): [[key, local(grade.label), ""] for key, grade in facts.grades.items()]}
    for key, line in facts.lines.items():
        if facts.first_known(key, list(facts.figures.periods)):
            item = None if line.formula else facts.definition.known_items[key]
            group = local(STATEMENTS[item.statement]) if item else _("Totals and ratios")
            names = [name for each in usage().names.get(key, {}).values() for name in each]
            groups.setdefault(group, []).append(
                [key, local(line.label), "|".join([line.label.zh, line.label.en, *names])]
            )
    return [{"label": label, "lines": entries} for label, entries in groups.items() if entries]


def wordings(facts: Facts, key: str, language: str) -> list[dict[str, Any]]:
    """For each period that has the figure, newest first, the live nodes that it allows."""

    def entry(period: str, label: str) -> dict[str, Any]:
        shows = [(show, phrase(facts, key, period, show)) for show in (SHOWN_AS if period else ["value"])]
        return {
            "period": period,
            "label": label,
            "usual": facts.years[-1:] == [period],
            "wordings": [
                {
                    "label": SHOWN_AS[show],
                    "text": words.get(language),
                    "node": node("live", line=key, period=period, show=show, language=language),
                }
                for show, words in shows
                if words
            ],
        }

    if key in facts.grades:
        return [entry("", "")]
    known = [period for period in facts.figures.periods if facts.value(key, period) is not None]
    known.sort(
        key=lambda period: (not period.startswith(PARENT), period_year(period), period.isdigit(), period)
    )
    return [
        entry(
            p,
            local(
                headed(p, forecast=True)
                if p == facts.forecast
                else spoken(p, at_date=facts.lines[key].at_date)
            ),
        )
        for p in reversed(known)
    ]


def exhibits(facts: Facts, language: str) -> list[dict[str, Any]]:
    """Those with something to show, the peers, which are chosen here, and a table of holders to fill in."""
    offered = [
        {
            "name": name,
            "label": local(each.title),
            "chart": each.is_chart,
            "node": standard_node(name, language),
        }
        for name, each in standards().items()
        if each.kind == "peers" or standard_exhibit(facts, name)
    ]
    return [
        *offered,
        {"name": "", "label": _("Ownership chart"), "chart": True, "node": holdings_node(language)},
    ]


def holdings_node(language: str) -> Node:
    heads = [head.get(language) for head in HOLDINGS]
    caption, source = Text("股权结构", "Ownership"), Text("公司提供", "The company")
    return exhibit(table([heads, [], [], []]), caption.get(language), source.get(language), "ownership")
