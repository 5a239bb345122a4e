"""The demo's own certificate and seal. Each says that it is invented."""

from datetime import timedelta
from io import BytesIO
from math import cos, radians, sin

from cryptography import x509
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.serialization import NoEncryption, pkcs12
from PIL import Image, ImageDraw, ImageFont

from accounts.agency.actions import update_agency
from accounts.models import Agency
from core import clock
from core.files.storage import write_file
from reports.rendering.fonts import installed_faces
from reports.signing.actions import install_certificate

HOLDER = "演示证书，无效力 DEMO ONLY"
RED, SIDE = (225, 45, 45, 200), 480


def sign_and_seal_reports() -> None:
    name = Agency.current().name_zh
    update_agency(
        None,
        signatory_zh="评级总监：签发人甲（虚构）",
        signatory_en="Signatory A (invented), Director of Ratings",
        seal=write_file("seal.png", _seal(name.partition("（")[0])),
    )
    install_certificate(None, self_signed(name), "")


def self_signed(agency: str) -> bytes:
    key = ec.generate_private_key(ec.SECP256R1())
    parts = {x509.NameOID.COMMON_NAME: HOLDER, x509.NameOID.ORGANIZATION_NAME: agency}
    name = x509.Name([x509.NameAttribute(kind, text) for kind, text in parts.items()])
    start, end = clock.now() - timedelta(days=1), clock.now() + timedelta(days=20 * 365)
    builder = x509.CertificateBuilder(name, name, key.public_key(), x509.random_serial_number(), start, end)
    return pkcs12.serialize_key_and_certificates(None, key, builder.sign(key, SHA256()), None, NoEncryption())


def _seal(name: str) -> bytes:
    face = installed_faces()["NotoSerifCJKsc-Bold"]
    font = ImageFont.truetype(face.path, 64, index=face.index)
    seal, middle = Image.new("RGBA", (SIDE, SIDE)), SIDE // 2
    pen = ImageDraw.Draw(seal)
    pen.ellipse((6, 6, SIDE - 6, SIDE - 6), outline=RED, width=12)
    pen.text((middle, middle), "★", RED, font.font_variant(size=120), "mm")
    pen.text((middle, 385), "虚构演示章", RED, font.font_variant(size=46), "mm")
    for place, character in enumerate(name):
        angle = 210 * place / (len(name) - 1) - 105
        tile = Image.new("RGBA", (100, 100))
        ImageDraw.Draw(tile).text((50, 50), character, RED, font, "mm")
        x, y = middle + 178 * sin(radians(angle)), middle - 178 * cos(radians(angle))
        seal.alpha_composite(tile.rotate(-angle, Image.Resampling.BICUBIC), (round(x) - 50, round(y) - 50))
    seal.save(png := BytesIO(), "PNG")
    return png.getvalue()
