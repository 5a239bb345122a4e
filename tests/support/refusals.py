from contextlib import contextmanager

import pytest

from core.models import AuditEntry
from core.refusals import Refusal


@contextmanager
def refused(message, kind=Refusal):
    """The action says this, and changes nothing."""
    before = AuditEntry.objects.count()
    with pytest.raises(kind, match=message):
        yield
    assert AuditEntry.objects.count() == before
