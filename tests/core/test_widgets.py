import json

import pytest
from crispy_forms.templatetags import crispy_forms_filters
from django import forms
from django.forms.renderers import TemplatesSetting
from django.utils.translation import gettext_lazy
from pytest_django.asserts import assertHTMLEqual

from core.templatetags.interface import json_block
from core.web.field_markup import as_crispy_field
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


@pytest.mark.parametrize("data", [None, {}, {"text": TYPED, "long": TYPED, "choice": "b"}])
@pytest.mark.parametrize("required", [False, True])
def test_each_field_is_written_as_crispy_writes_it(data, required):
    class Form(forms.Form):
        text = forms.CharField(label=TYPED, required=required)
        long = forms.CharField(widget=forms.Textarea, required=required)
        choice = forms.ChoiceField(choices=CHOICES, required=required)
        helped = forms.CharField(help_text="Help", required=required)

    for ours, stock in zip(Form(data), Form(data), strict=True):
        assertHTMLEqual(as_crispy_field(ours), crispy_forms_filters.as_crispy_field(stock))


def test_typed_text_cannot_end_a_block_of_json():
    inside = json_block([f"{TYPED}</script><!--"], "state").partition(">")[2].removesuffix("</script>")
    assert "<" not in inside
    assert json.loads(inside) == [f"{TYPED}</script><!--"]
