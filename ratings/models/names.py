from dataclasses import dataclass
from typing import Any, Self

from django.utils.translation import get_language


@dataclass(frozen=True)
class Names:
    """Whom a revision rates. It freezes the bonds' names with their grades, in `bonds`."""

    name: str
    name_en: str
    credit_code: str
    bond_codes: dict[int, str]

    def __str__(self) -> str:
        return self.name_en if self.name_en and get_language() == "en" else self.name

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        codes = {int(bond_id): code for bond_id, code in stored["bond_codes"].items()}
        return cls(stored["name"], stored["name_en"], stored["credit_code"], codes)
