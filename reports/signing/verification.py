from collections.abc import Iterator

from django.utils.translation import gettext as _

from core.models import AuditEntry
from reports.models import SigningKey
from reports.signing.actions import INSTALLED, REMOVED


def signing_problems() -> Iterator[str]:
    """A key's row is not sealed, and deleting it would stop the signing without a trace."""
    last = AuditEntry.objects.filter(event__in=[INSTALLED.code, REMOVED.code]).last()
    expected = [last.subject_id] if last and last.event == INSTALLED.code else []
    if list(SigningKey.objects.values_list("certificate_id", flat=True)) != expected:
        yield _("The certificate in use is not the one that the audit trail says was installed last.")
