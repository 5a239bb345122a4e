"""Install the definitions that come with the software as an agency's versions."""

from django.utils.translation import gettext_lazy as _

from core import clock
from core.audit import Event, action, record, seal
from methodologies.engine import shipped_sources
from methodologies.models import Approval, MethodologyVersion
from methodologies.models.versions import digest_of, next_number

INSTALLED = Event("methodology.installed", _("Installed a shipped methodology"))


@action
def install_shipped() -> None:
    """Add what is new and alter nothing. A changed definition arrives as a draft, to be approved."""
    for key, source in shipped_sources().items():
        versions, digest = MethodologyVersion.objects.filter(key=key), digest_of(source)
        if versions.filter(shipped=True, sha256=digest).exists():
            continue
        number = next_number(key)
        starts = clock.today() if number == 1 else None
        version = versions.create(
            key=key, number=number, source=source, sha256=digest, shipped=True, effective_from=starts
        )
        details = {"version": str(version), "sha256": digest}
        if starts:
            approval = Approval(version=version, name=str(version), sha256=digest, effective_from=starts)
            seal(None, INSTALLED, approval, after=details)
        else:
            record(None, INSTALLED, version, after=details)
