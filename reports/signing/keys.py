"""Keep the private key encrypted under `secret.key`, which is in neither the database nor a backup."""

from typing import cast

from cryptography import x509
from cryptography.hazmat.primitives import serialization
from django.db.models import QuerySet
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from core.prepared import Prepared
from core.refusals import Refusal
from reports.models import Certificate, SigningKey
from reports.signing.reading import Identity, Key, why_out_of_date


def certificate_in_use() -> Certificate | None:
    return _with_a_key.first()


@Prepared
def _with_a_key() -> QuerySet[Certificate]:
    return Certificate.objects.exclude(key=None).select_related("key").order_by("id")


def encrypted(key: Key) -> str:
    encryption = serialization.BestAvailableEncryption(_passphrase())
    return key.private_bytes(
        serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, encryption
    ).decode()


def identity_of(certificate: Certificate) -> Identity:
    """Refuses where the certificate cannot sign today."""
    remedy = _("No report is issued until the administrator installs a valid certificate, or stops signing.")
    if stale := why_out_of_date(certificate.valid_from, certificate.valid_until):
        raise Refusal(f"{stale} {remedy}")
    try:
        # The key was validated when it was installed, and doing so again takes a tenth of a second.
        key = serialization.load_pem_private_key(
            certificate.key.encrypted.encode(), _passphrase(), unsafe_skip_rsa_key_validation=True
        )
    except (ValueError, SigningKey.DoesNotExist) as error:
        fault = _("The certificate's key cannot be opened on this server, as happens after a restore.")
        raise Refusal(f"{fault} {remedy}") from error
    return Identity(cast(Key, key), x509.load_pem_x509_certificates(certificate.chain.encode()))


def why_not_sign() -> str | None:
    """None too where the agency has no certificate, and so issues unsigned reports."""
    try:
        if certificate := certificate_in_use():
            identity_of(certificate)
    except Refusal as refusal:
        return str(refusal)
    return None


def _passphrase() -> bytes:
    return salted_hmac("notchbook.signing", "private key", algorithm="sha256").hexdigest().encode()
