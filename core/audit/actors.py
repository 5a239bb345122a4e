from typing import Protocol


class Actor(Protocol):
    """Whoever does something. `accounts` defines people; the machinery needs only this much of them."""

    @property
    def pk(self) -> int: ...
    @property
    def name(self) -> str: ...
    @property
    def username(self) -> str: ...
