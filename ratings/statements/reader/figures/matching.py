"""Which line is which item. A caption means what the data says, in the place where it stands."""

import re
from dataclasses import dataclass, replace

from ratings.statements.reader.notation.vocabulary import Meaning, normalise, vocabulary
from ratings.statements.reader.tables import Line, Table

_FEWEST_CODES = 3
_OPENS_PARTS = re.compile(r"\(?其中")
_DEDUCTION = re.compile(r"减.*(?:准备|累计折旧|累计摊销|资本化|未实现融资收益|未确认融资费用)")


@dataclass(frozen=True)
class Match:
    line: Line
    meaning: Meaning
    mapped: bool = False  # By the agency, not by the shipped aliases.
    by_key: bool = False  # Named by its catalogue key, as in our own template.
    echo: bool = False  # Repeated in the cash flow supplement, where the same words may mean another figure.
    deduction: Line | None = None  # 减：坏账准备 beneath it: where that has a figure, this one is gross.


def uses_field_codes(table: Table) -> bool:
    words = vocabulary()
    captions = {normalise(line.caption) for line in table.lines} - set(words.keys)
    return sum(1 for c in captions if c in words.captions and words.captions[c].field_code) >= _FEWEST_CODES


def match_sheet(tables: list[Table], confirmed: dict[str, str]) -> list[list[Match]]:
    """The matches of each of one sheet's tables."""
    matches = [_match_lines(table, confirmed) for table in tables]
    recurring = vocabulary().with_trait("recurring")
    statements = {m.meaning.statement for found in matches for m in found if m.meaning.key not in recurring}
    return [_mark_echoes(found, statements) for found in matches]


def _match_lines(table: Table, confirmed: dict[str, str]) -> list[Match]:
    words, coded = vocabulary(), uses_field_codes(table)
    matches: list[Match] = []
    above, announced = "", False
    parts: set[str] = set()  # Those listed so far beneath one line.
    for line, below in zip(table.lines, [*table.lines[1:], None], strict=False):
        if _OPENS_PARTS.match(line.caption) and not normalise(line.caption):
            announced = True  # 其中： on a row of its own.
            continue
        if line.unit == "%" and _key_of(line) not in words.with_trait("percent"):
            continue  # A growth rate or a share, captioned like its amount.
        match = _match(line, above, coded, confirmed)
        key = match.meaning.key if match else ""
        marked = announced or _OPENS_PARTS.match(line.caption) is not None
        is_part = key in words.with_trait("parts") and key not in parts
        is_part = is_part and bool(parts or (marked and above in words.with_trait("itemised")))
        parts = parts | {key} if is_part else set()
        if match and not is_part and not (marked and _is_noncurrent_part(key, above, matches)):
            matches.append(replace(match, deduction=_deduction(match, below)))
        above, announced = key, False
    return matches


def _is_noncurrent_part(key: str, above: str, earlier: list[Match]) -> bool:
    """A lessor's receivables that fall due within a year stand on another line."""
    split = (key, above) == ("lease_receivables", "long_term_receivables")
    return split and any(match.meaning.key == "current_portion_assets" for match in earlier)


def _deduction(match: Match, below: Line | None) -> Line | None:
    meaning = match.meaning
    stated_net = meaning.statement == "balance" or meaning.key == "interest_expense"
    if not below or not stated_net or meaning.key in vocabulary().with_trait("totals"):
        return None
    return below if meaning.is_item and _DEDUCTION.match(below.caption) else None


def _key_of(line: Line) -> str:
    meaning = vocabulary().captions.get(normalise(line.caption))
    return meaning.key if meaning else line.caption


def _match(line: Line, above: str, coded: bool, confirmed: dict[str, str]) -> Match | None:
    words, caption = vocabulary(), normalise(line.caption)
    # A vendor's interest_expense is a lender's line, not our item of that key.
    if line.caption in words.keys and not (coded and caption in words.captions):
        return Match(line, words.keys[line.caption], by_key=not coded)
    meaning = words.beneath.get((above, caption)) or words.captions.get(caption)
    if caption in confirmed and not (meaning and meaning.is_item and not meaning.fallback):
        key = confirmed[caption]
        meaning = words.keys.get(key, Meaning(key, "notes", True))
        return Match(line, meaning, mapped=caption != key, by_key=caption == key)
    return Match(line, meaning) if meaning else None


def _mark_echoes(matches: list[Match], statements_on_sheet: set[str]) -> list[Match]:
    words = vocabulary()
    recurring = words.with_trait("recurring")
    anchors = [None if m.meaning.key in recurring else m.meaning.statement for m in matches]
    kept = []
    for at, match in enumerate(matches):
        if anchors[at] or match.by_key or match.mapped:
            kept.append(match)
            continue
        before = next(filter(None, reversed(anchors[max(at - 20, 0) : at])), None)
        after = next(filter(None, anchors[at : at + 20]), None)
        if {before, after} - {None} != {"cash_flow"}:
            kept.append(match)
        elif match.meaning.statement in statements_on_sheet or match.meaning.key in words.with_trait(
            "carried"
        ):
            kept.append(replace(match, echo=True))
    return kept
