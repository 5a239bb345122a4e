"""Statements that a program sends as JSON. They are merged and entered as a dropped file's are."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice
from typing import Any

from django.utils.translation import gettext as _

from accounts.models import User
from core.files.storage import write_file
from core.locking import BusyError
from core.refusals import Refusal
from methodologies.engine import Definition, Fault, Text, rate_partial
from methodologies.engine.basics.faults import MOST_FAULTS
from methodologies.engine.basics.numbers import LARGEST, TOO_LARGE, plain, read_number
from methodologies.engine.cases.other_periods import OTHER_PERIODS, holds_periods, period_faults
from ratings.models import Rating
from ratings.statements.reader.notation.units import MULTIPLIERS
from ratings.statements.reader.results import Figure, Place, Reading, Source
from ratings.statements.uploads.actions import enter_figures
from ratings.statements.uploads.figure_tables import Cell, period_of
from ratings.statements.uploads.preview import Preview
from ratings.worksheet.periods import FIGURE_SECTIONS
from ratings.worksheet.saving import StaleWorksheet, worksheet_to_edit

ATTEMPTS = 3
NOT_PERIODS = Text("须为“期间: {科目: 数字}”形式的对象", "must be an object of period: {item: number}")


@dataclass(frozen=True)
class Merge:
    entered: int
    unchanged: int
    kept: list[Cell]  # The worksheet has another figure there, and it stays.
    periods_left_out: list[str]
    warnings: list[str]


def faults_in(definition: Definition, sent: Mapping[str, Any]) -> list[Fault]:
    """`sent` has the case format's `unit` and sections of figures."""
    if shapeless := [name for name in FIGURE_SECTIONS if name in sent and not holds_periods(sent[name])]:
        return [Fault("type", (name,), NOT_PERIODS) for name in shapeless]
    checked = rate_partial(definition, {"unit": sent.get("unit"), "statements": sent.get("statements", {})})
    no_unit = [fault for fault in checked.missing if fault.path == ("unit",)]
    wrong = [fault for fault in checked.faults if fault.path[:1] in (("unit",), ("statements",))]
    others = period_faults(definition, {name: sent[name] for name in OTHER_PERIODS if name in sent})
    return [*no_unit, *wrong, *islice(others, MOST_FAULTS)] or list(_too_large_in_yuan(definition, sent))


def _too_large_in_yuan(definition: Definition, sent: Mapping[str, Any]) -> Iterator[Fault]:
    for figure in _figures(definition, sent, ""):
        if abs(figure.value) > LARGEST:
            cause = TOO_LARGE.format(value=f"{figure.printed} {figure.unit}")
            yield Fault("number", (figure.place.cell, figure.item), cause)


def reading_of(definition: Definition, sent: Mapping[str, Any], file: str) -> Reading:
    """For figures in which `faults_in` found nothing."""
    reading = Reading(companies=[sent["issuer"]] if sent.get("issuer") else [])
    for figure in _figures(definition, sent, file):
        reading.add(figure)
    return reading


def _figures(definition: Definition, sent: Mapping[str, Any], file: str) -> Iterator[Figure]:
    unit = sent["unit"].strip()
    for section in FIGURE_SECTIONS:
        for period, items in sent.get(section, {}).items():
            for key, written in items.items():
                item = definition.known_items[key]
                if (number := read_number(written, item.unit == "percent")) is None:
                    continue
                is_amount = item.unit == "amount"
                yield Figure(
                    item=key,
                    year=int(period[:4]),
                    value=Decimal(plain(number * (MULTIPLIERS[unit] if is_amount else 1))),
                    place=Place(file, cell=f"{section}.{period}"),
                    caption=key,
                    printed=str(written),
                    unit=unit if is_amount else "%" if item.unit == "percent" else "",
                    step=Decimal(0),
                    closing=period if section == "interim" else "",
                    parent=section == "parent",
                )


def put_statements(actor: User, rating: Rating, source: Source, reading: Reading, *, replace: bool) -> Merge:
    """Keep the source with the rating and enter its figures. Sending the same again changes nothing."""
    for _attempt in range(ATTEMPTS):
        with suppress(StaleWorksheet):  # A colleague saved meanwhile: merge with what they wrote.
            return _merge(actor, rating, source, reading, replace)
    raise BusyError


def _merge(actor: User, rating: Rating, source: Source, reading: Reading, replace: bool) -> Merge:
    seen = worksheet_to_edit(actor, rating).save_count
    preview = Preview.of_reading(rating, reading)
    if others := preview.other_companies:
        raise Refusal(_("This rating is not of %(name)s.") % {"name": others[0]})
    if not preview.cells:
        raise Refusal(_("None of the figures is for a period that this worksheet uses."))
    entering = [cell for cell in preview.cells if not cell.present or (cell.replaces and replace)]
    if figures := [cell.figure for cell in entering if cell.figure]:
        enter_figures(actor, rating, seen, figures, {source.name: write_file(source.name, source.content)})
    kept = [] if replace else preview.replacements
    used = {cell.period for cell in preview.cells}
    return Merge(
        entered=len(figures),
        unchanged=len(preview.cells) - len(figures) - len(kept),
        kept=kept,
        periods_left_out=sorted({period_of(figure) for figure in reading.all_figures} - used),
        warnings=[failure for check in preview.checks for failure in check.failures],
    )
