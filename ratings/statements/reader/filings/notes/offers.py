"""Figures that stand only in the notes. Their wording varies too much to trust, so they are only offered."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from ratings.statements.reader.filings.notes.in_prose import in_prose
from ratings.statements.reader.filings.notes.in_tables import in_tables
from ratings.statements.reader.filings.notes.mentions import Mention
from ratings.statements.reader.filings.pages.layout import Filing, Row
from ratings.statements.reader.filings.sheets import place_of
from ratings.statements.reader.filings.statements.tables import tables_in
from ratings.statements.reader.filings.statements.titles import Outline, is_about_another
from ratings.statements.reader.notation.amounts import parse_amount
from ratings.statements.reader.notation.periods import Period
from ratings.statements.reader.notation.units import MULTIPLIERS
from ratings.statements.reader.results import Figure, Options, Reading

_WORTH_READING = re.compile(
    r"(?:受限|受到限制)(?=.*货币资金)|货币资金.{0,80}(?:受限|受到限制)|对外担保.{0,30}(?:余额|总额|金额)"
    r"|(?:资本化.{0,8}利息|利息.{0,6}资本化).{0,12}\d"
)
_MOST_PAGES = 40
# No more than the line that holds it, which also catches a table that states the wrong unit.
_WITHIN = {"restricted_cash": "cash", "capitalized_interest": "total_liabilities"}


def offer_figures(filing: Filing, outline: Outline, options: Options, reading: Reading) -> None:
    own = [one for one in reading.all_figures if one.place.file == filing.name and not one.parent]
    if not own:
        return
    latest = max(own, key=lambda one: (one.year, not one.closing, one.closing))
    report = Period(latest.year, not latest.closing, month=int(latest.closing[5:7] or 0))
    known = {(one.period, one.item): one for one in reading.all_figures if not one.parent}
    periods = {one.period for one in own}
    found = [(_figure(filing.name, mention, report), mention) for mention in _mentions(filing, outline)]
    offers: dict[tuple[str, str], Figure] = {}
    for figure, _mention in sorted(found, key=lambda pair: pair[1].rank):
        if figure and figure.period in periods and options.wants(figure.item):
            key, whole = (
                (figure.period, figure.item),
                known.get((figure.period, _WITHIN.get(figure.item, ""))),
            )
            if key not in known and not (whole and figure.value > whole.value + figure.step):
                offers[key] = _finer(offers.get(key, figure), figure)
    reading.unconfirmed += offers.values()


def _finer(first: Figure, other: Figure) -> Figure:
    """8.27亿元 in a sentence may be 82,732.29万元 in the table beneath it."""
    return other if other.step < first.step and abs(other.value - first.value) <= first.step else first


def _mentions(filing: Filing, outline: Outline) -> Iterator[Mention]:
    pages = [
        page for page, text in enumerate(filing.texts, 1) if _WORTH_READING.search("".join(text.split()))
    ]
    for page in pages[:_MOST_PAGES]:
        rows = filing.rows(page)
        for mention in [
            *in_tables(tables_in(rows), partial(_rows_before, filing, page)),
            *in_prose(rows),
        ]:
            headings = outline.over(page, mention.cell.text)
            if not is_about_another(headings) and not any("母公司" in text for text in headings):
                yield mention


def _rows_before(filing: Filing, page: int) -> list[Row]:
    return filing.rows(page - 1) if page > 1 else []


def _figure(file: str, mention: Mention, report: Period) -> Figure | None:
    period = mention.period.dated(report) if mention.period.relative else mention.period
    amount = parse_amount(mention.printed)
    if (
        not amount
        or not amount.number
        or mention.unit not in MULTIPLIERS
        or not (period.whole or period.closing)
    ):
        return None
    amount, place = replace(amount, number=abs(amount.number)), place_of(file, mention.cell)
    value, step = amount.in_yuan(mention.unit), amount.step * MULTIPLIERS[mention.unit]
    printed = (mention.caption[-200:], mention.printed, mention.unit)
    return Figure(
        mention.item, period.year, value, place, *printed, step, closing=period.closing, unconfirmed=True
    )
