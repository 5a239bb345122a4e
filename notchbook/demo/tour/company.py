"""The tour's invented issuer. Each tour gets one of its own, so that the next visitor can start afresh."""

from dataclasses import dataclass, field
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from notchbook.demo.companies import Company
from notchbook.demo.papermaker import Papermaker
from ratings.models import Issuer

STEM = "清岑包装材料"


@dataclass(frozen=True)
class Packager(Company):
    industry: str = "包装材料"
    methodology: str = "pengyuan-corporate"
    text: dict[str, str] = field(default_factory=dict)

    def case(self) -> dict[str, Any]:
        """A whole multiple of the papermaker's years, so that every sum still comes out."""
        case = Papermaker().case()
        del case["interim"]
        statements = {
            year: {key: str(2 * Decimal(figure)) for key, figure in items.items()}
            for year, items in case["statements"].items()
        }
        return case | {"issuer": self.name, "statements": statements, "notes": self.notes}


def next_company(language: str) -> Packager:
    earlier = Issuer.objects.filter(name__startswith=STEM).count()
    zh, en = (f"{earlier + 1}号", f" No. {earlier + 1}") if earlier else ("", "")
    return Packager(
        f"{STEM}{zh}股份有限公司（虚构）", f"Qingcen Packaging{en} (invented)", notes=words(language)["notes"]
    )


@cache
def words(language: str) -> dict[str, Any]:
    """What the colleagues write, in "zh" or "en"."""
    written: dict[str, Any] = yaml.safe_load(Path(__file__).with_name("words.yaml").read_text("utf-8"))[
        language
    ]
    return written
