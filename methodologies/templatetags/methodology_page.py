"""Filters for the pages of a version."""

from django import template
from django.utils.translation import gettext_lazy as _

from methodologies.engine import Judgment, Source, Step, Text
from methodologies.engine.basics import numbers
from methodologies.engine.basics.text import join
from methodologies.impact.rerating import Effect
from methodologies.models import ImpactTest

register = template.Library()
register.filter("plain", numbers.plain)

KINDS = {
    "weighted_sum": _("Weighted sum"),
    "formula": _("Formula"),
    "bands": _("Thresholds"),
    "matrix": _("Matrix"),
    "lookup": _("Table"),
    "adjustment": _("Adjustments"),
    "shift": _("Move by a rule"),
    "limit": _("Cap or floor"),
    "supporter": _("Supporter"),
}


@register.filter
def kind_label(step: Step) -> str:
    return str(KINDS.get(step.kind, step.kind))


@register.filter
def section_of(step: Step) -> str:
    return "judgments" if isinstance(step, Judgment) else "steps"


@register.filter
def own_sources(step: Step) -> tuple[Source, ...]:
    """Each once, the publication's first."""
    return tuple(sorted(dict.fromkeys(step.all_sources), key=lambda source: source.house))


@register.filter
def applies_when(step: Step) -> list[tuple[Text, Text]]:
    switches = [(step.definition.judgments[name], options) for name, options in step.when.items()]
    return [
        (switch.label, join(switch.names.get(key, key) for key in options)) for switch, options in switches
    ]


@register.filter
def effect_counts(test: ImpactTest) -> list[tuple[Effect, int]]:
    return [(effect, test.counts[effect.value]) for effect in Effect]
