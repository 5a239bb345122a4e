"""What the text's live nodes show for one worksheet or revision."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ratings.exhibits.facts import Facts
from ratings.exhibits.facts.grades import Decided
from ratings.exhibits.markup import exhibit_html
from ratings.exhibits.own import chart_of_table
from ratings.exhibits.own.shareholders import direct_holders
from ratings.exhibits.phrases import live_text
from ratings.exhibits.standard import standard_exhibit
from ratings.exhibits.tie_out import Finding, tie_out
from ratings.models import Rating, Revision, Worksheet
from ratings.write_up.documents.nodes import Node


@dataclass(frozen=True)
class LiveParts:
    facts: Facts
    colour: str | None = None

    def text(self, attrs: Mapping[str, str]) -> str:
        return live_text(self.facts, attrs)

    def standard(self, name: str) -> str:
        exhibit = standard_exhibit(self.facts, name)
        return exhibit_html(exhibit, self.colour) if exhibit else ""

    def chart(self, rows: list[list[str]], kind: str) -> str:
        return exhibit_html(chart_of_table(rows, kind, self.facts.names), self.colour)

    def holders(self, rows: list[list[str]]) -> str:
        table = direct_holders(rows, self.facts.names)
        return exhibit_html(table) if table.rows else ""

    def findings(self, document: Node) -> Sequence[Finding]:
        return tie_out(self.facts, document)


def live_parts(
    rating: Rating, content: Worksheet | Revision, decided: Decided | None = None, colour: str | None = None
) -> LiveParts:
    return LiveParts(Facts.of(rating, content, decided), colour)
