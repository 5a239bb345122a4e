"""Append a PAdES signature to a PDF. No time stamp or revocation list is fetched, so nothing goes out."""

import warnings
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO

from asn1crypto import keys, x509
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from django.utils.translation import gettext as _

from core.refusals import Refusal
from reports.rendering.messages import Place
from reports.signing.reading import Identity

FIELD = "Agency"
# pyHanko imports a kind of key that is never accepted here.
warnings.filterwarnings("ignore", "DSA is deprecated", module="pyhanko")


def sign_pdf(pdf: bytes, identity: Identity, seal: Place | None = None) -> bytes:
    """A reader shows the signature's details to whoever clicks on `seal`."""
    # pyHanko starts an event loop, and the caller's thread may have one already.
    with ThreadPoolExecutor(1) as thread:
        signing = thread.submit(_signed, pdf, identity, seal)
    if error := signing.exception():
        raise Refusal(_("The PDF could not be signed: %(cause)s") % {"cause": error}) from error
    return signing.result()


def _signed(pdf: bytes, identity: Identity, seal: Place | None) -> bytes:
    # Loading pyHanko takes half a second, which every command would otherwise pay.
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.sign.fields import SigFieldSpec, SigSeedSubFilter
    from pyhanko.sign.signers import PdfSignatureMetadata, PdfSigner, SimpleSigner
    from pyhanko.stamp import StaticStampStyle
    from pyhanko_certvalidator.registry import SimpleCertificateStore

    chain = [x509.Certificate.load(one.public_bytes(Encoding.DER)) for one in identity.chain]
    key = identity.key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())
    store = SimpleCertificateStore()  # type: ignore[no-untyped-call]
    store.register_multiple(chain)
    signer = PdfSigner(
        PdfSignatureMetadata(field_name=FIELD, md_algorithm="sha256", subfilter=SigSeedSubFilter.PADES),
        SimpleSigner(chain[0], keys.PrivateKeyInfo.load(key), store),
        # Empty: the page itself draws the seal. pyHanko's own stamp has a font that PDF/A forbids.
        stamp_style=StaticStampStyle(border_width=0),
        new_field_spec=SigFieldSpec(FIELD, on_page=seal.page, box=seal.box) if seal else None,
    )
    return bytes(signer.sign_pdf(IncrementalPdfFileWriter(BytesIO(pdf))).getvalue())
