"""Check each version against its sealed approval and retirement, for `verify`."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from methodologies.models import Approval, MethodologyVersion, Retirement
from methodologies.models.versions import digest_of


def version_problems() -> Iterator[str]:
    versions = MethodologyVersion.objects.select_related("approval__impact_test", "retirement")
    for version in versions.defer("approval__impact_test__rows"):
        for problem in _problems(version):
            yield problem % {"version": version}
    for name in Approval.objects.exclude(version__in=versions.values("pk")).values_list("name", flat=True):
        yield _("Methodology %(version)s was deleted.") % {"version": name}


def _problems(version: MethodologyVersion) -> Iterator[str]:
    approval: Approval | None = getattr(version, "approval", None)
    retirement: Retirement | None = getattr(version, "retirement", None)
    if digest_of(version.source) != version.sha256:
        yield _("The text of methodology %(version)s no longer matches its SHA-256.")
    if version.retired_on != (retirement.retired_on if retirement else None):
        yield _("The retirement of methodology %(version)s differs from its record.")
    if approval is None:
        if version.effective_from:
            yield _("Methodology %(version)s was put in force with no approval.")
        return
    approved = (approval.name, approval.sha256, approval.effective_from)
    if approved != (str(version), version.sha256, version.effective_from):
        yield _("Methodology %(version)s differs from what was approved.")
    if approval.approver_id is None:
        return
    if version.editors.filter(pk=approval.approver_id).exists():
        yield _("Methodology %(version)s was approved by one of its editors.")
    if approval.impact_test is None or approval.impact_test.sha256 != approval.sha256:
        yield _("Methodology %(version)s was approved with no impact test of that exact draft.")
