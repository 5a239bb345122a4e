"""The rules that join a model test's records. `verify` checks their seals and files with all others."""

from collections.abc import Iterator

from django.db.models import F
from django.utils.translation import gettext as _

from compliance.model_tests.models import ModelTest


def model_test_problems() -> Iterator[str]:
    tests = ModelTest.objects.only("on")
    for test in tests.filter(review__reviewer=F("author")):
        yield _("Model test %(test)s was reviewed by its own author.") % {"test": test}
    for test in tests.filter(review__isnull=False, finding=None):
        yield _("Model test %(test)s was reviewed with no conclusion.") % {"test": test}
    for test in tests.filter(papers__isnull=False).exclude(review__approved=True).distinct():
        yield _("Model test %(test)s has a final PDF but no approval.") % {"test": test}
    for test in tests.filter(recalibrations__draft__approval__approver=F("author")).distinct():
        yield _("The cut-offs of model test %(test)s were approved by its own author.") % {"test": test}
