"""Load once, in the parent, what every child would otherwise load while its first visitors wait."""

from django.conf import settings
from django.template.loader import get_template
from django.urls import reverse
from django.utils import translation

from methodologies.engine.language.sums import sums
from methodologies.models import MethodologyVersion
from ratings.models import Rating
from ratings.statements.analysis.rules import flags, measures


def warm_up() -> None:
    get_template("base.html")
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            reverse("accounts:home")
    for version in MethodologyVersion.objects.filter(id__in=Rating.objects.in_progress().values("version")):
        if definition := version.readable_definition:
            _ = definition.known_items, sums(), measures(), flags()
