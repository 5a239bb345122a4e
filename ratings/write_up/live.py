"""What the text's live nodes show for one worksheet or revision."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

from django.utils.translation import gettext as _

from core.refusals import Refusal
from ratings.models import Rating, Revision, Worksheet
from ratings.write_up.documents.nodes import Node


class Finding(Protocol):
    @property
    def text(self) -> str: ...

    @property
    def message(self) -> str: ...


@dataclass(frozen=True)
class LiveParts:
    def text(self, attrs: Mapping[str, str]) -> str:
        return "—"

    def standard(self, name: str) -> str:
        return ""

    def chart(self, rows: list[list[str]], kind: str) -> str:
        raise Refusal(_("This table cannot be drawn as a chart."))

    def findings(self, document: Node) -> Sequence[Finding]:
        return []


def live_parts(
    rating: Rating, content: Worksheet | Revision, decided: Any = None, colour: str | None = None
) -> LiveParts:
    return LiveParts()
