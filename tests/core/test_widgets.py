import pytest
from django import forms
from django.forms.renderers import TemplatesSetting
from django.utils.translation import gettext_lazy
from pytest_django.asserts import assertHTMLEqual

from core.web.widgets import FormRenderer

TYPED = "\n\"><script>'&</textarea>虚构"
CHOICES = [("", "—"), (TYPED, TYPED), (TYPED, [(1000, 1000), ("b", gettext_lazy("Name"))])]


@pytest.mark.parametrize("value", [None, "", 0, 1000, True, TYPED])
@pytest.mark.parametrize(
    "widget",
    [
        *(forms.TextInput(), forms.NumberInput(), forms.HiddenInput(), forms.CheckboxInput()),
        *(forms.DateInput(), forms.Textarea(), forms.Select(choices=CHOICES)),
        forms.SelectMultiple(choices=CHOICES),
    ],
    ids=lambda widget: type(widget).__name__,
)
def test_each_widget_is_written_as_django_writes_it(widget, value):
    attrs = {
        "title": TYPED,
        "placeholder": gettext_lazy("Name"),
        "required": True,
        "disabled": False,
        "max": 1000,
    }
    ours, stock = (
        widget.render(TYPED, value, attrs, renderer()) for renderer in (FormRenderer, TemplatesSetting)
    )
    assertHTMLEqual(ours, stock)
    assert ours.count(f">\n{TYPED[0]}&quot;") == stock.count(f">\n{TYPED[0]}&quot;")
