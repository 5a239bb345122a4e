"""The tables and the chart that a report prints outside the team's chapters."""

from contextlib import suppress

from django.utils.translation import pgettext_lazy

from core.refusals import Refusal
from ratings.write_up.documents.nodes import children, table_rows, walk
from reports.document.edition import Edition

STATEMENTS = {
    "balance_sheet": pgettext_lazy("report", "Balance sheet"),
    "income_statement": pgettext_lazy("report", "Income statement"),
    "cash_flow_statement": pgettext_lazy("report", "Cash flow statement"),
}


def summary_tables(edition: Edition) -> dict[str, str]:
    return {name: edition.live.standard(name) for name in ("key_financials", "peers", "liquidity")}


def appendix_exhibits(edition: Edition) -> dict[str, object]:
    """By the appendix that prints each. An empty one has no appendix."""
    statements = [(caption, edition.live.standard(name)) for name, caption in STATEMENTS.items()]
    return {
        "ownership": ownership_chart(edition),
        "statements": [(caption, table) for caption, table in statements if table],
        "formulas": edition.live.standard("formulas"),
    }


def ownership_chart(edition: Edition) -> str:
    """The first that the team drew in its chapters."""
    for chapter in edition.chapters:
        for exhibit in walk(chapter["document"], "exhibit"):
            shown = children(exhibit)[0]
            if exhibit["attrs"]["chart"] == "ownership" and shown["type"] == "table":
                with suppress(Refusal):
                    return edition.live.chart(table_rows(shown, edition.live.text), "ownership")
    return ""
