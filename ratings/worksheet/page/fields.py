"""Form fields that keep whatever was typed. The engine, not the form, says what is wrong with it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any, Self

from django import forms
from django.http import QueryDict
from django.utils.safestring import SafeString
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from ratings.worksheet.figures import tidied

MOST_ROWS = 200
Choices = Sequence[tuple[Any, StrOrPromise]]
Row = dict[str, str]


def typed_text(value: object) -> str:
    return str(value or "").replace("\0", "").replace("\r\n", "\n").strip()


class PatchForm(forms.Form):
    """A form that changes only the fields that were sent. An input's id is its name."""

    data: QueryDict

    def __init__(self, data: Any = None, **options: Any) -> None:
        super().__init__(data, auto_id="%s", use_required_attribute=False, **options)

    def bound_to(self, data: QueryDict) -> Self:
        """This form with only the fields that were sent. It shares them, which saves making them again."""
        bound = copy(self)
        forms.BaseForm.__init__(bound, data, auto_id="%s", use_required_attribute=False)
        bound.fields = {name: field for name, field in self.fields.items() if name in data}
        return bound

    def sent(self) -> Iterator[tuple[str, Any]]:
        self.is_valid()
        return (
            (name, value) for name, value in self.cleaned_data.items() if self.add_prefix(name) in self.data
        )


class TextField(forms.Field):
    def __init__(self, label: StrOrPromise, rows: int = 1, **options: Any) -> None:
        super().__init__(label=label, required=False, widget=forms.Textarea({"rows": rows}), **options)

    def to_python(self, value: object) -> str:
        return typed_text(value)


def choice_field(
    label: StrOrPromise,
    choices: Iterable[tuple[Any, StrOrPromise]],
    blank: StrOrPromise = "—",
    **options: Any,
) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, choices=[("", blank), *choices], required=False, **options)


@dataclass(frozen=True)
class Column:
    """`kind` is text, number, percent, choice, reason, or output for a cell that the page fills in."""

    key: str
    label: StrOrPromise
    kind: str = "text"
    choices: Choices = ()
    datalist: str = ""

    def read(self, typed: str | None) -> str:
        text = typed_text(typed)
        return tidied(text, percent=self.kind == "percent") if self.kind in ("number", "percent") else text


class RowsWidget(forms.Widget):
    """A table that grows. Each column's inputs share a name, so rows need no numbering."""

    template_name = "ratings/worksheet/widgets/rows.html"

    def __init__(self, columns: Sequence[Column], add_label: StrOrPromise) -> None:
        super().__init__()
        self.columns, self.add_label = columns, add_label
        self._empty: dict[tuple[str, str | None], SafeString] = {}

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        """Most lists are empty, and many worksheets share one widget."""
        if value:
            return super().render(name, value, attrs, renderer)
        if (key := (name, get_language())) not in self._empty:
            self._empty[key] = super().render(name, value, attrs, renderer)
        return self._empty[key]

    def value_from_datadict(self, data: Any, files: Any, name: str) -> list[Row]:
        columns = [column for column in self.columns if column.kind != "output"]
        typed = zip_longest(*(data.getlist(f"{name}.{column.key}") for column in columns))
        rows = [{c.key: c.read(cell) for c, cell in zip(columns, cells, strict=True)} for cells in typed]
        return [row for row in rows if any(row.values())]

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        return {
            "name": name,
            "columns": self.columns,
            "rows": [self._cells(row) for row in value or ()],
            "blank": self._cells({}),
            "add_label": self.add_label,
        }

    def _cells(self, row: Mapping[str, Any]) -> list[tuple[Column, str, Choices]]:
        values = [(column, str(row.get(column.key, ""))) for column in self.columns]
        return [(column, value, _with_value(column.choices, value)) for column, value in values]


def _with_value(choices: Choices, value: str) -> Choices:
    """A saved value that has left the list stays visible, so that it can be changed."""
    known = [(str(key), label) for key, label in choices]
    return known if not value or value in dict(known) else [*known, (value, value)]


class RowsField(forms.Field):
    def __init__(self, columns: Sequence[Column], add_label: StrOrPromise, **options: Any) -> None:
        super().__init__(required=False, widget=RowsWidget(columns, add_label), **options)

    def validate(self, value: list[Row]) -> None:
        if len(value) > MOST_ROWS:
            raise forms.ValidationError(_("A list holds at most %(n)s rows.") % {"n": MOST_ROWS})
