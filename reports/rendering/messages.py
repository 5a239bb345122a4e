"""What passes between a server or worker and its renderer."""

from collections.abc import Mapping
from dataclasses import dataclass

LOGO_URL = "notchbook:logo"
SEAL_URL = "notchbook:seal"
# The id of the element that a digital signature is laid over.
SEAL_ID = "seal"


@dataclass(frozen=True)
class Order:
    html: str
    stylesheet: str
    # By address. Nothing else can be fetched.
    pictures: Mapping[str, bytes]
    seconds: float


@dataclass(frozen=True)
class Progress:
    percent: int


@dataclass(frozen=True)
class Place:
    # From 0.
    page: int
    # Left, bottom, right and top, in points.
    box: tuple[int, int, int, int]


@dataclass(frozen=True)
class Rendered:
    pdf: bytes
    pages: int
    peak_megabytes: int
    seal: Place | None = None


@dataclass(frozen=True)
class Failed:
    cause: str


def picture_url(sha256: str) -> str:
    return f"notchbook:picture/{sha256}"
