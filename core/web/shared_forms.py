"""Forms for something that another person may save while the form is open."""

import json
from collections.abc import Callable, Mapping
from contextlib import nullcontext
from functools import wraps
from typing import Any, TypeVar, cast

from django import forms
from django.http import HttpRequest, HttpResponseBase, QueryDict
from django.utils.html import format_html
from django.utils.translation import gettext as _

from core.locking import write_lock
from core.merging import Merged, merge_text, merge_ticks, merge_value

OPENED = "opened"
View = TypeVar("View", bound=Callable[..., HttpResponseBase])


def saves_in_turn(view: View) -> View:
    """Hold the write lock from reading what is saved until the merge is stored, so no save comes between.

    A form that carries a file goes without: reading a file is too slow for the lock.
    """

    @wraps(view)
    def in_turn(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        with write_lock() if request.method == "POST" and not request.FILES else nullcontext():
            return view(request, *args, **kwargs)

    return cast(View, in_turn)


def merge_with_saved(form: forms.BaseForm, *, stale: bool = False) -> bool:
    """Merge what was posted with the form's initial values, which must be what is saved now.

    It validates the form. The page must print the hidden field `opened`, which carries the values that
    the person started from. A clash is an error on its field that quotes the saved side, while the field
    keeps the typed side. `stale` says that a form without `opened` is known to be out of date.
    Returns whether anything that another person saved was taken in.
    """
    fields = {
        name: field
        for name, field in form.fields.items()
        if not (field.widget.is_hidden or isinstance(field, forms.FileField))
    }
    saved = {
        name: _plain(field, field.prepare_value(form.get_initial_for_field(field, name)))
        for name, field in fields.items()
    }
    now = json.dumps(saved, ensure_ascii=False)
    form.fields[OPENED] = forms.Field(widget=forms.HiddenInput, required=False, initial=now)
    if not form.is_bound:
        return False
    opened = json_object(form.data[OPENED]) if OPENED in form.data else {} if stale else saved
    data = form.data = _copy(form.data)
    data[OPENED] = now
    errors, taken_in = {}, False
    for name, field in fields.items():
        typed = _plain(field, field.widget.value_from_datadict(data, {}, name))
        # A field that the page did not have was not changed on it.
        base = opened.get(name, typed if opened and name not in data else None)
        merged = _merge(field, base, typed, saved[name])
        if merged.mine != typed:
            taken_in = True
            data.setlist(name, merged.mine if isinstance(merged.mine, list) else [merged.mine])
        if merged.clashes and (base is not None or saved[name]):
            errors[name] = _clash_message(field, merged)
    form.full_clean()
    # Views hand `cleaned_data` to actions whole.
    form.cleaned_data.pop(OPENED, None)
    for name, message in errors.items():
        form.add_error(name, message)
    if errors:
        form.add_error(
            None,
            _(
                "Someone else changed the same thing while this page was open, so yours is not saved yet. "
                "Their version is quoted at each marked field; their other changes are already in the form. "
                "Saving again stores what the form then holds."
            ),
        )
    return taken_in


def json_object(text: str) -> dict[str, Any]:
    """Empty for anything but a JSON object."""
    try:
        found = json.loads(text)
    except (ValueError, RecursionError):
        return {}
    return found if isinstance(found, dict) else {}


def _merge(field: forms.Field, base: Any, typed: Any, saved: Any) -> Merged[Any]:
    if isinstance(field.widget, forms.Textarea) and isinstance(base, str):
        return merge_text(base, typed, saved)
    if isinstance(typed, list) and isinstance(base, list):
        return merge_ticks(list(map(str, base)), typed, saved)
    return merge_value(base, typed, saved)


def _copy(data: Mapping[str, Any]) -> QueryDict:
    copy = QueryDict(mutable=True)
    copy.update(data)
    return copy


def _plain(field: forms.Field, value: Any) -> Any:
    """One form for a value, whether it comes from the database or from a browser."""
    if isinstance(field, forms.BooleanField):
        return "on" if value else ""
    if getattr(field.widget, "allow_multiple_selected", False):
        return sorted(map(str, value or ()))
    text = "" if value is None else str(value).replace("\r\n", "\n")
    return text.strip() if getattr(field, "strip", True) else text


def _clash_message(field: forms.Field, merged: Merged[Any]) -> str:
    entries = [entry for clash in merged.clashes for entry in clash.theirs or [""]]
    values = [value for entry in entries for value in (entry if isinstance(entry, list) else [entry])]
    labels = {str(key): str(label) for key, label in getattr(field.widget, "choices", ())}
    quoted = "\n".join(labels.get(value, value) or _("(removed)") for value in values or [""])
    return format_html('{} <span class="user-text saved-side">{}</span>', _("Saved meanwhile:"), quoted)
