"""What passes between a server or worker and its renderer."""

from dataclasses import dataclass

LOGO_URL = "notchbook:logo"


@dataclass(frozen=True)
class Order:
    html: str
    stylesheet: str
    logo: bytes | None
    seconds: float


@dataclass(frozen=True)
class Progress:
    percent: int


@dataclass(frozen=True)
class Rendered:
    pdf: bytes
    pages: int
    peak_megabytes: int


@dataclass(frozen=True)
class Failed:
    cause: str
