"""What the forms for a draft's parts share."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.language import local
from core.web.forms import text_area
from core.web.shared_forms import OPENED, json_object, merge_with_saved
from methodologies.engine import Definition, NumberError, Text, parse_number
from methodologies.engine.basics.schema import LONGEST_TEXT
from methodologies.models.versions import digest_of
from methodologies.versions.documents import Data, Path, as_written, at, text_of

Cell = forms.BoundField | StrOrPromise


class NumberField(forms.CharField):
    """An exact number, as people type it."""

    def __init__(self, **options: Any) -> None:
        super().__init__(widget=forms.TextInput({"inputmode": "decimal"}), **options)

    def to_python(self, value: Any) -> Any:
        try:
            number = parse_number(super().to_python(value) or "", percent=True)
        except NumberError as error:
            raise forms.ValidationError(local(error.text)) from error
        return int(number) if number is not None and number == number.to_integral_value() else number


class Prose(forms.CharField):
    def __init__(self, rows: int = 2, **options: Any) -> None:
        super().__init__(max_length=LONGEST_TEXT, widget=text_area(rows) if rows > 1 else None, **options)

    def to_python(self, value: Any) -> str:
        return (super().to_python(value) or "").replace("\r\n", "\n")


def either_language(zh: str, en: str) -> Text | None:
    """Text given in one language stands for both."""
    return Text(zh or en, en or zh) if zh or en else None


@dataclass
class Grid:
    """A table of fields; each row starts with its heading."""

    title: StrOrPromise
    header: Sequence[StrOrPromise]
    rows: list[list[Cell]] = field(default_factory=list)
    hint: StrOrPromise = ""
    style: str = ""


class PartForm(forms.Form):
    """Edits the part at `path` of `document`, the draft as plain data. Subclasses `build` and `apply`."""

    seen = forms.CharField(widget=forms.HiddenInput)
    changes_figures = True
    languages = ("", _("Chinese"), _("English"))

    def __init__(self, data: Any, document: Data, definition: Definition, path: Path) -> None:
        super().__init__(data)
        self.document, self.definition, self.path = document, definition, path
        self.part: Data = self.find_part()
        self.grids: list[Grid] = []
        self.wording: list[list[Cell]] = []
        self.build()
        # Of what this form shows, so that two people can work on different tables at once.
        shown = self.part, [one.initial for one in self.fields.values()]
        self.fingerprint = self.fields["seen"].initial = digest_of(repr(shown))
        if self.changes_figures:
            self.reason = [self.add_text("why", _("Reason"), None)]

    def find_part(self) -> Data:
        part: Data = at(self.document, self.path)
        return part

    @property
    def title(self) -> str:
        return local(text_of(self.part["label"]))

    def build(self) -> None:
        raise NotImplementedError

    def apply(self) -> None:
        """Write the cleaned data into `document`."""
        raise NotImplementedError

    def take_in_saved_changes(self) -> None:
        """Merge. If rows came or went meanwhile, stop once: a typed cell may now belong to another row."""
        stale = self.is_bound and self.data.get("seen") != self.fingerprint
        same_cells = json_object(self.data.get(OPENED, "")).keys() == self.fields.keys() - {"seen"}
        merge_with_saved(self, stale=stale)
        if not stale:
            return
        self.data = {**dict(self.data.items()), "seen": self.fingerprint}
        if not same_cells:
            message = _(
                "Someone else changed the rows of this part meanwhile. The form now holds their changes with "
                "yours, and marks what differs from theirs. Check it and save again."
            )
            self.add_error(None, message)

    def add(self, name: str, new: forms.Field, label: StrOrPromise, value: Any) -> forms.BoundField:
        new.label, new.initial = label, as_written(value)
        style = "form-select" if isinstance(new, forms.ChoiceField) else "form-control"
        # data-was lets the page mark what has been changed.
        new.widget.attrs |= {"class": style, "aria-label": label, "data-was": new.initial}
        self.fields[name] = new
        return self[name]

    def add_text(
        self, name: str, label: StrOrPromise, pair: Any, rows: int = 2, required: bool = False
    ) -> list[Cell]:
        """A row of a grid: the label, the Chinese and the English."""
        return [
            label,
            *(
                self.add(
                    f"{name}_{code}",
                    Prose(rows, required=required),
                    f"{label} ({language})",
                    at(pair, (code,)),
                )
                for code, language in (("zh", _("Chinese")), ("en", _("English")))
            ),
        ]

    def text(self, name: str) -> Text | None:
        return either_language(*(self.cleaned_data.get(f"{name}_{code}", "") for code in ("zh", "en")))

    def put(self, holder: Any, key: str | int, value: Any) -> None:
        """Blank removes the key. A value that reads as it did is left as the file has it."""
        if value is None or value == "":
            holder.pop(key, None)
        elif as_written(value) != as_written(at(holder, (key,))).strip():
            holder[key] = value

    def put_text(self, holder: Data, key: str, name: str) -> None:
        if text := self.text(name):
            pair = holder[key] = holder.get(key) or {}
            self.put(pair, "zh", text.zh)
            self.put(pair, "en", text.en)
        else:
            holder.pop(key, None)

    @property
    def field_errors(self) -> list[tuple[forms.BoundField, str]]:
        return [(self[name], str(errors[0])) for name, errors in self.errors.items() if name in self.fields]
