"""Statements to quote from, without a database: the demo's invented papermaker, or a few given lines."""

from datetime import UTC, datetime
from functools import partial

from core import clock
from methodologies.engine import Text, shipped_definition
from notchbook.demo.papermaker import Papermaker
from ratings.exhibits.facts import Facts
from ratings.exhibits.phrases import live_text
from ratings.write_up.documents.nodes import plain_text

NAME = "沅泽新材料集团股份有限公司（虚构）"


def papermaker_case():
    """Whole statements in 万元 for 2022 to 2025, and the first quarters of 2025 and 2026."""
    with clock.travel_to(datetime(2026, 7, 1, tzinfo=UTC)):
        return Papermaker().case()


def papermaker(case=None, **more):
    return Facts(
        shipped_definition("pengyuan-corporate"), case or papermaker_case(), Text(NAME, NAME), **more
    )


def facts_of(**lines):
    """Each line's figures in 亿元, ending with 2025's. None is a blank."""
    statements = {}
    for key, figures in lines.items():
        for year, figure in enumerate(figures, 2026 - len(figures)):
            if figure is not None:
                statements.setdefault(str(year), {})[key] = str(figure)
    return papermaker(
        {"unit": "亿元", "years": [2023, 2024, 2025], "statements": statements, "judgments": {}}
    )


def words(facts, document):
    return plain_text(document, partial(live_text, facts))
