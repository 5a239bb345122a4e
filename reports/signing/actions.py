"""Installing the agency's certificate, and ceasing to sign."""

from io import BytesIO

from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.serialization import Encoding
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from pypdf import PdfWriter

from accounts.access import require_role
from accounts.home.waiting import notify
from accounts.models import Role, User
from core.audit import Event, action, record, seal
from core.characters import storable
from core.refusals import Refusal
from reports.models import Certificate, SigningKey
from reports.signing.keys import certificate_in_use, encrypted
from reports.signing.reading import plain_name, read_identity
from reports.signing.signature import sign_pdf

INSTALLED = Event("certificate.installed", _("Installed a signing certificate"))
REMOVED = Event("certificate.removed", _("Stopped signing reports"))


def install_certificate(actor: User | None, content: bytes, password: str) -> Certificate:
    """From a PKCS #12 file. Neither the file nor its password is kept."""
    identity = read_identity(content, password)
    trial = PdfWriter()
    trial.add_blank_page(100, 100)
    trial.write(blank := BytesIO())
    sign_pdf(blank.getvalue(), identity)
    own = identity.chain[0]
    certificate = Certificate(
        holder=storable(plain_name(own.subject)),
        authority=storable(plain_name(own.issuer)),
        self_signed=own.subject == own.issuer,
        sha256=own.fingerprint(SHA256()).hex(),
        valid_from=own.not_valid_before_utc,
        valid_until=own.not_valid_after_utc,
        chain="".join(one.public_bytes(Encoding.PEM).decode() for one in identity.chain),
    )
    return _install(actor, certificate, encrypted(identity.key))


@action
def _install(actor: User | None, certificate: Certificate, key: str) -> Certificate:
    if actor:
        require_role(actor, Role.ADMINISTRATOR)
    before = certificate_in_use()
    SigningKey.objects.all().delete()
    seal(
        actor, INSTALLED, certificate, before=_logged(before) if before else None, after=_logged(certificate)
    )
    SigningKey.objects.create(certificate=certificate, encrypted=key)
    _tell_compliance()
    return certificate


@action
def stop_signing(actor: User, certificate_id: int) -> None:
    """Erase the key of the certificate that this person saw. Later reports are issued unsigned."""
    require_role(actor, Role.ADMINISTRATOR)
    certificate = certificate_in_use()
    if certificate is None or certificate.pk != certificate_id:
        raise Refusal(_("The certificate has changed since you opened this page."))
    certificate.key.delete()
    record(actor, REMOVED, certificate, before=_logged(certificate))
    _tell_compliance()


def _logged(certificate: Certificate) -> dict[str, object]:
    return {"name": certificate.holder, "sha256": certificate.sha256, "valid_until": certificate.valid_until}


def _tell_compliance() -> None:
    notify(
        User.objects.holding(Role.COMPLIANCE),
        _("The signing certificate has changed"),
        reverse("compliance:trail"),
    )
