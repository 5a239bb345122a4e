"""Which item each line of a pasted block is, by the captions that the statement reader knows."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from methodologies.engine import Item
from ratings.statements.reader.notation.vocabulary import BARE_INTEREST, normalise, vocabulary

# From the surest reading to the least sure.
BY_PLACE, BY_NAME, BY_FALLBACK = range(3)


def items_named(captions: Sequence[str], items: Iterable[Item]) -> list[str | None]:
    """An item goes to its surest lines alone: 股东权益合计 beats 股东权益."""
    words = vocabulary()
    labels = {normalise(name): item.id for item in items for name in (item.id, item.label.zh, item.label.en)}
    readings: list[tuple[str, int]] = []
    captions = [normalise(caption) for caption in captions]
    present = {words.captions[caption].key for caption in captions if caption in words.captions}
    lends = present & set(words.with_trait("lending"))  # Otherwise a bare 利息支出 may be any interest.
    above = ""
    for caption in captions:
        beneath = words.beneath.get((above, caption))
        meaning = beneath or words.captions.get(caption)
        above = meaning.key if meaning else ""
        if meaning and caption in BARE_INTEREST and not (beneath or lends):
            meaning = replace(meaning, key="", is_item=False)
        if beneath:
            readings.append((beneath.key, BY_PLACE))
        elif not (meaning and meaning.is_item) and any((key, caption) in words.beneath for key in present):
            readings.append(("", BY_NAME))  # The line that it would stand beneath is elsewhere in the block.
        # A vendor's field code can spell one of our keys and mean another line.
        elif meaning and meaning.field_code and meaning.key != labels.get(caption):
            readings.append(("", BY_NAME))
        elif caption in labels:
            readings.append((labels[caption], BY_NAME))
        elif meaning:
            readings.append((meaning.key, BY_FALLBACK if meaning.fallback else BY_NAME))
        else:
            readings.append(("", BY_NAME))
    surest = dict(sorted(readings, reverse=True))
    known = set(labels.values())
    return [key if key in known and rank == surest[key] else None for key, rank in readings]
