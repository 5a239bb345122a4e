"""The definitions that come with the software."""

from hashlib import sha256

from django.utils.translation import gettext_lazy as _

from accounts import clock
from accounts.audit import Event, action, record
from methodologies.engine import shipped_sources
from methodologies.models import MethodologyVersion

INSTALLED = Event("methodology.installed", _("Installed a shipped methodology"))


@action
def install_shipped() -> None:
    """Add what is new. A changed definition arrives as a draft, for the agency to approve."""
    for key, source in shipped_sources().items():
        versions = MethodologyVersion.objects.filter(key=key)
        digest = sha256(source.encode()).hexdigest()
        if versions.filter(sha256=digest).exists():
            continue
        last = versions.last()
        version = versions.create(
            key=key,
            number=last.number + 1 if last else 1,
            source=source,
            sha256=digest,
            shipped=True,
            effective_from=None if last else clock.today(),
        )
        record(None, INSTALLED, version, after={"version": str(version), "sha256": digest})
