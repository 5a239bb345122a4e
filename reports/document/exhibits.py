"""The tables and the chart that a report prints outside the team's chapters."""

from django.utils.translation import pgettext_lazy

from ratings.write_up.documents.rendering import Rendered
from reports.document.edition import Edition

STATEMENTS = {
    "balance_sheet": pgettext_lazy("report", "Balance sheet"),
    "income_statement": pgettext_lazy("report", "Income statement"),
    "cash_flow_statement": pgettext_lazy("report", "Cash flow statement"),
}


def summary_tables(edition: Edition) -> dict[str, str]:
    return {name: edition.live.standard(name) for name in ("key_financials", "peers", "liquidity")}


def appendix_exhibits(edition: Edition, body: list[Rendered]) -> dict[str, object]:
    """By the appendix that prints each. An empty one has no appendix."""
    statements = [(caption, edition.live.standard(name)) for name, caption in STATEMENTS.items()]
    return {
        "ownership": ownership_chart(body),
        "statements": [(caption, table) for caption, table in statements if table],
        "formulas": edition.live.standard("formulas"),
    }


def ownership_chart(body: list[Rendered]) -> str:
    """The first that the team drew in its chapters."""
    return next((part.ownership for part in body if part.ownership), "")
