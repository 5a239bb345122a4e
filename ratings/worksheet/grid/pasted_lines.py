"""Which item each line of a pasted block is, as the statement reader would take it."""

from collections.abc import Iterable, Sequence

from methodologies.engine import Item, catalogue
from ratings.statements.reader.figures.matching import match_sheet
from ratings.statements.reader.notation.headings import Title
from ratings.statements.reader.notation.vocabulary import normalise, vocabulary
from ratings.statements.reader.sheets import Sheet
from ratings.statements.reader.tables import Line, Table


def items_named(captions: Sequence[str], items: Iterable[Item]) -> list[str | None]:
    """An item goes to its surest lines alone: 股东权益合计 beats 股东权益."""
    own = {
        normalise(name): item.id
        for item in items
        if item is not catalogue().get(item.id)
        for name in (item.id, item.label.zh, item.label.en)
    }
    lines = [Line(caption.strip(), index) for index, caption in enumerate(captions) if caption.strip()]
    [found] = match_sheet([Table(Sheet("", "", []), Title(), lines, [])], {})
    carried = vocabulary().with_trait("carried")
    matches = [m for m in found if m.meaning.is_item and (not m.echo or m.meaning.key in carried)]
    named = {match.meaning.key for match in matches if not match.meaning.fallback}
    keys = {
        m.line.index: m.meaning.key for m in matches if not (m.meaning.fallback and m.meaning.key in named)
    }
    return [own.get(normalise(caption)) or keys.get(index) for index, caption in enumerate(captions)]
