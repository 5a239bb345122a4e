"""Django's common widgets without its templates, which include two more for every option of a list."""

from collections.abc import Callable, Mapping
from typing import Any

from django.forms.renderers import TemplatesSetting
from django.http import HttpRequest
from django.utils.formats import localize
from django.utils.html import conditional_escape as escape
from django.utils.safestring import SafeString, mark_safe

Widget = Mapping[str, Any]
_STOCK = "django/forms/widgets/{}.html"


class FormRenderer(TemplatesSetting):
    def render(self, template_name: str, context: dict[str, Any], request: HttpRequest | None = None) -> str:
        write = _WRITERS.get(template_name)
        return (
            mark_safe(write(context["widget"])) if write else super().render(template_name, context, request)
        )


def _text(value: object) -> SafeString:
    return escape(value if isinstance(value, str) else str(value))


def _attributes(widget: Widget) -> str:
    return "".join(
        f" {escape(name)}" if value is True else f' {escape(name)}="{_text(value)}"'
        for name, value in widget["attrs"].items()
        if value is not False
    )


def _input(widget: Widget) -> str:
    value = "" if widget["value"] is None else f' value="{_text(widget["value"])}"'
    return (
        f'<input type="{_text(widget["type"])}" name="{_text(widget["name"])}"{value}{_attributes(widget)}>'
    )


def _textarea(widget: Widget) -> str:
    # A browser drops the first line break, which must not be the user's.
    text = _text(widget["value"] or "")
    return f'<textarea name="{_text(widget["name"])}"{_attributes(widget)}>\n{text}</textarea>'


def _option(option: Widget) -> str:
    label = _text(localize(option["label"]))
    return f'<option value="{_text(option["value"])}"{_attributes(option)}>{label}</option>'


def _select(widget: Widget) -> str:
    groups = []
    for label, options, _index in widget["optgroups"]:
        listed = "".join(map(_option, options))
        groups.append(f'<optgroup label="{_text(label)}">{listed}</optgroup>' if label else listed)
    return f'<select name="{_text(widget["name"])}"{_attributes(widget)}>{"".join(groups)}</select>'


_WRITERS: dict[str, Callable[[Widget], str]] = {
    _STOCK.format("select"): _select,
    _STOCK.format("textarea"): _textarea,
    **{_STOCK.format(kind): _input for kind in ("text", "number", "hidden", "checkbox", "date")},
}
