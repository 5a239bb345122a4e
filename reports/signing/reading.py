"""Open a PKCS #12 file, and refuse one that cannot sign a report."""

from dataclasses import dataclass
from datetime import datetime

from asn1crypto.pkcs12 import Pfx
from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID
from django.utils import timezone
from django.utils.translation import gettext as _

from core import clock
from core.refusals import Refusal, refuse_if

Key = rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey
LARGEST_FILE = 100 * 1024
SHORTEST_RSA = 2048
CURVES = (ec.SECP256R1, ec.SECP384R1, ec.SECP521R1)
OTHER_PURPOSES = {
    ExtendedKeyUsageOID.SERVER_AUTH,
    ExtendedKeyUsageOID.CODE_SIGNING,
    ExtendedKeyUsageOID.TIME_STAMPING,
    ExtendedKeyUsageOID.OCSP_SIGNING,
}


@dataclass(frozen=True)
class Identity:
    key: Key
    # The agency's own certificate first, then those of its authorities.
    chain: list[x509.Certificate]


def read_identity(content: bytes, password: str) -> Identity:
    _require_pkcs12(content)
    try:
        key, own, others = pkcs12.load_key_and_certificates(content, password.encode() or None)
    except (UnsupportedAlgorithm, ValueError) as error:
        locked = isinstance(error, ValueError) and "password" in str(error)
        raise Refusal(_("The password is wrong, or the file is damaged.") if locked else _unfit()) from error
    if key is None:
        raise Refusal(_("The file holds no private key. Export the certificate again, with its key."))
    if own is None:
        raise Refusal(_("The file holds no certificate that belongs to its private key."))
    sound_rsa = isinstance(key, rsa.RSAPrivateKey) and key.key_size >= SHORTEST_RSA
    sound_curve = isinstance(key, ec.EllipticCurvePrivateKey) and isinstance(key.curve, CURVES)
    if not (isinstance(key, Key) and (sound_rsa or sound_curve)):
        raise Refusal(_unfit())
    refuse_if(why_out_of_date(own.not_valid_before_utc, own.not_valid_after_utc) or _why_not_for_signing(own))
    return Identity(key, [own, *others])


def why_out_of_date(start: datetime, end: datetime) -> str | None:
    if clock.now() > end:
        return _("The certificate expired on %(day)s.") % {"day": timezone.localdate(end)}
    if clock.now() < start:
        return _("The certificate is not valid until %(day)s.") % {"day": timezone.localdate(start)}
    return None


def plain_name(name: x509.Name) -> str:
    """The common name and the organisation, where it has either."""
    kinds = (NameOID.COMMON_NAME, NameOID.ORGANIZATION_NAME)
    parts = [str(part.value) for kind in kinds for part in name.get_attributes_for_oid(kind)]
    return " · ".join(dict.fromkeys(parts)) or name.rfc4514_string()


def _require_pkcs12(content: bytes) -> None:
    try:
        if len(content) <= LARGEST_FILE and Pfx.load(content)["version"].native == "v3":
            return
    except (ValueError, TypeError, KeyError):
        pass
    raise Refusal(_("This is not a whole .pfx or .p12 file. A .cer, .crt or .pem file alone cannot sign."))


def _unfit() -> str:
    return _(
        "The key must be RSA of at least 2,048 bits, or ECDSA on P-256, P-384 or P-521. "
        "SM2 is not supported: ask the certificate authority for an RSA certificate."
    )


def _why_not_for_signing(certificate: x509.Certificate) -> str | None:
    try:
        extensions = [extension.value for extension in certificate.extensions]
    except (ValueError, x509.DuplicateExtension):
        return _("The certificate is damaged.")
    for usage in extensions:
        if isinstance(usage, x509.KeyUsage) and not (usage.digital_signature or usage.content_commitment):
            return _("This certificate's key usage does not allow digital signatures.")
        # A website's certificate often names client authentication too.
        if isinstance(usage, x509.ExtendedKeyUsage):
            purposes = set(usage) - {ExtendedKeyUsageOID.CLIENT_AUTH}
            if purposes and purposes <= OTHER_PURPOSES:
                return _("This certificate is for websites or software, not for signing documents.")
    return None
