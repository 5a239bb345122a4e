"""The grid's rows as markup. Their thousands of cells are too many for the template engine."""

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from html import escape
from typing import Any

from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from core.language import local
from methodologies.engine import Definition, Item, ItemInput
from ratings.worksheet.analysis.formats import labelled
from ratings.worksheet.analysis.origins import origin_text
from ratings.worksheet.figures import Case, typed_form
from ratings.worksheet.periods import figures_of, period_label, period_path


class RowMarkup:
    """Everything is escaped but keys and periods, which hold only letters, digits, _ and -."""

    def __init__(
        self, definition: Definition, case: Case, origins: Mapping[str, Any], periods: Iterable[str]
    ) -> None:
        self.case, self.origins, self.labels = case, origins, _labels(definition, get_language())
        self.columns = [(p, escape(period_label(p)), period_path(p)[0], figures_of(case, p)) for p in periods]
        self.given = {key for *_names, figures in self.columns for key in figures}

    def rows(self, items: Iterable[tuple[Item, ItemInput | None]]) -> SafeString:
        return mark_safe("\n".join(self._row(item, asked) for item, asked in items))

    def _row(self, item: Item, asked: ItemInput | None) -> str:
        label, usual_opening = self.labels[item.id]
        opening = _opening(item, label, asked) if asked else usual_opening
        if not asked and item.id not in self.given:
            return f"{opening}</tr>"  # `blank_rows.js` adds its cells.
        cells = "".join(self._cells(item, asked, label))
        return f'{opening}{cells}<td class="minor"></td><td class="minor"></td></tr>'

    def _cells(self, item: Item, asked: ItemInput | None, label: str) -> Iterator[str]:
        for period, head, classes, figures in self.columns:
            year, more = int(period) if period.isdigit() else 0, ""
            if item.id in figures:
                origin = self.origins.get(period, {}).get(item.id)
                more += f' value="{escape(typed_form(self.case, figures[item.id], origin))}"'
                more += f' title="{escape(title)}"' if origin and (title := origin_text(origin)) else ""
            if asked and year in asked.required:
                more += ' aria-required="true" placeholder=" "'
            elif asked and year in asked.years and item.never_blank and year in self.case["years"]:
                more += ' data-never-blank placeholder=" "'
            unread = " unread" if asked and year not in asked.years else ""
            name = f"statements.{period}.{item.id}"
            yield (
                f'<td class="{classes}{unread}"><input id="{name}" name="{name}" data-year="{period}"'
                f' aria-label="{label} {head}"{more}></td>'
            )


@lru_cache(maxsize=32)
def _labels(definition: Definition, _language: str) -> Mapping[str, tuple[str, str]]:
    """Each line's label, and how its row opens unless the scorecard reads it."""
    labels = ((item, escape(labelled(item))) for item in definition.known_items.values())
    return {item.id: (label, _opening(item, label, None)) for item, label in labels}


def _opening(item: Item, label: str, asked: ItemInput | None) -> str:
    head = label
    traits = {"asked": asked, "total": item.total, "within": item.within, "superseded": item.superseded}
    classes = " ".join(filter(None, [item.format, *(name for name, has in traits.items() if has)]))
    if asked and item.never_blank:
        nil = escape(_("Confirm as nil"))
        button = f'type="button" class="btn btn-sm btn-outline-secondary" aria-label="{label}: {nil}"'
        head = f"<button {button} data-nil>{nil}</button>{label}"
    if asked and asked.required:
        head += '<span class="asteriskField">*</span>'
    if item.guidance:
        head += f"<small>{escape(local(item.guidance))}</small>"
    return (
        f'<tr data-item="{item.id}" data-zh="{escape(item.label.zh)}" data-en="{escape(item.label.en)}"'
        f' class="{classes}"><th scope="row">{head}</th>'
    )
