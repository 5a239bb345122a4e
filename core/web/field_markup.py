"""A plain field with its label, as crispy writes it. Its template takes five times as long."""

from crispy_forms.templatetags import crispy_forms_filters
from django import forms
from django.utils.html import format_html
from django.utils.safestring import SafeString

_CLASSES = {
    forms.TextInput: "textinput form-control",
    forms.Textarea: "textarea form-control",
    forms.Select: "select form-select",
}
_FIELD = '<div id="div_{}" class="mb-3"><label for="{}" class="form-label{}">{}{}</label> {}</div>'
_REQUIRED = (" requiredField", SafeString('<span class="asteriskField">*</span>'))


def as_crispy_field(field: forms.BoundField) -> str:
    """Any field with more to it, such as help or an error, is left to crispy."""
    if not _is_plain(field):
        return str(crispy_forms_filters.as_crispy_field(field))
    label_class, mark = _REQUIRED if field.field.required else ("", "")
    widget = field.as_widget(attrs={"class": _CLASSES[type(field.field.widget)]})
    return format_html(_FIELD, field.auto_id, field.id_for_label, label_class, field.label, mark, widget)


def _is_plain(field: object) -> bool:
    if not isinstance(field, forms.BoundField) or type(widget := field.field.widget) not in _CLASSES:
        return False
    more = field.help_text or field.css_classes() or field.errors or field.field.show_hidden_initial
    return bool(field.label and field.auto_id and not more and "class" not in widget.attrs)
