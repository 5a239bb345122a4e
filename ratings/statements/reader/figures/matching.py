"""Which line is which item. A caption means what the data says, in the place where it stands."""

import re
from dataclasses import dataclass, replace

from methodologies.engine import catalogue
from ratings.statements.reader.notation.vocabulary import (
    BARE_INTEREST,
    Meaning,
    meaning_of,
    normalise,
    vocabulary,
)
from ratings.statements.reader.tables import Line, Table

_FEWEST_CODES = 3
_UNPLACED = Meaning("", "", False)  # Such as 其他, which means something only among certain lines.
_TITLES = {
    "资产负债表": "balance",
    "balancesheet": "balance",
    "利润表": "income",
    "损益表": "income",
    "incomestatement": "income",
}
_EXPENSED = re.compile("费用化|计入财务费用")  # Such interest is the same figure wherever it stands.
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
    statements = {m.meaning.statement for found in matches for m in found if _neighbourhood(m)}
    return [
        _without_current_parts(_lenders_only(_placed(table, found, statements)))
        for table, found in zip(tables, matches, strict=True)
    ]


def _match_lines(table: Table, confirmed: dict[str, str]) -> list[Match]:
    words, coded = vocabulary(), uses_field_codes(table)
    matches: list[Match] = []
    above, announced = "", False
    parts: set[str] = set()  # Those listed so far beneath one line.
    for line, below in zip(table.lines, [*table.lines[1:], None], strict=False):
        if _OPENS_PARTS.match(line.caption) and not normalise(line.caption):
            announced = True  # 其中： on a row of its own.
            continue
        found = _matches(line, above, coded, confirmed)
        key = found[0].meaning.key if found else ""
        if line.unit == "%" and not (key in catalogue() and catalogue()[key].unit == "percent"):
            continue  # A growth rate or a share, captioned like its amount.
        marked = announced or _OPENS_PARTS.match(line.caption) is not None
        listable = key in words.with_trait("parts") and key not in parts
        opens = marked and above in words.with_trait("itemised")
        is_part = (listable and bool(parts)) or (
            opens and (listable or any(match.meaning.statement == "balance" for match in found))
        )
        parts = parts | {key} if is_part else set()
        if is_part or (marked and _is_noncurrent_part(key, above, matches)):
            found = [match for match in found if match.mapped and match.meaning.statement == "notes"]
        matches += [replace(match, deduction=_deduction(match, below)) for match in found]
        above, announced = key, False
    return matches


def _is_noncurrent_part(key: str, above: str, earlier: list[Match]) -> bool:
    """A lessor's receivables that fall due within a year stand on another line."""
    split = (key, above) == ("lease_receivables", "long_term_receivables")
    return split and any(match.meaning.key == "current_portion_noncurrent_assets" for match in earlier)


def _deduction(match: Match, below: Line | None) -> Line | None:
    meaning = match.meaning
    stated_net = meaning.statement == "balance" or meaning.key == "interest_expense"
    if not below or not stated_net or meaning.key in vocabulary().with_trait("totals"):
        return None
    return below if meaning.is_item and _DEDUCTION.match(below.caption) else None


def _matches(line: Line, above: str, coded: bool, confirmed: dict[str, str]) -> list[Match]:
    """What the line is, and what else the agency has said that it gives."""
    words, caption = vocabulary(), normalise(line.caption)
    # A vendor's interest_expense is a lender's line, not our item of that key.
    if line.caption in words.keys and not (coded and caption in words.captions):
        return [Match(line, words.keys[line.caption], by_key=not coded)]
    meaning = words.beneath.get((above, caption)) or meaning_of(line.caption)
    if not meaning and caption in words.among:
        meaning = _UNPLACED
    found = [Match(line, meaning)] if meaning else []
    key = confirmed.get(caption)
    if (
        not key
        or (above, caption) in words.beneath
        or (meaning and meaning.key == key and not meaning.fallback)
    ):
        return found
    mapped = Match(line, words.keys.get(key, Meaning(key, "notes", True)), caption != key, caption == key)
    is_own_line = meaning and meaning.is_item and not meaning.fallback and caption not in BARE_INTEREST
    return [*found, mapped] if is_own_line else [mapped]


def _neighbourhood(match: Match) -> str:
    """The statement that this line shows itself to stand in; empty if its caption recurs in several."""
    words, meaning = vocabulary(), match.meaning
    if meaning.key in words.with_trait("recurring") or normalise(match.line.caption) in words.among:
        return ""
    in_supplement = meaning.key in catalogue() and catalogue()[meaning.key].section == "supplement"
    return "supplement" if in_supplement or meaning.key == "supplement" else meaning.statement


def _placed(table: Table, matches: list[Match], statements_on_sheet: set[str]) -> list[Match]:
    """Read each recurring caption by the lines around it."""
    words = vocabulary()
    anchors = list(map(_neighbourhood, matches))
    titled = _TITLES.get(table.title.statement, "")
    is_income_statement = anchors.count("income") > 15 and anchors.count("balance") < 3
    kept = []
    for at, match in enumerate(matches):
        before = next(filter(None, reversed(anchors[max(at - 20, 0) : at])), "")
        after = next(filter(None, anchors[at + 1 : at + 20]), "")
        around, meaning = {before, after} - {""} or {titled}, match.meaning
        if match.by_key or match.mapped or _EXPENSED.search(match.line.caption):
            kept.append(match)
        elif anchors[at] == "balance" and before == after == "income" and is_income_statement:
            continue  # Such as a translator's Interest Payables for 利息支出.
        elif anchors[at]:
            # The supplement ends by repeating totals of the statement.
            repeats = anchors[at] == "cash_flow" and before == "supplement"
            kept.append(replace(match, echo=repeats and any(m.meaning.key == meaning.key for m in kept)))
        elif other := _meaning_among(match, before, around):
            kept += [replace(match, meaning=other)] if other.is_item else []
        elif meaning.statement == "cash_flow" or not around <= {"cash_flow", "supplement"}:
            kept += [match] if meaning != _UNPLACED else []
        elif meaning.statement in statements_on_sheet or meaning.key in words.with_trait("carried"):
            kept.append(replace(match, echo=True))
    return kept


def _meaning_among(match: Match, before: str, around: set[str]) -> Meaning | None:
    others = vocabulary().among.get(normalise(match.line.caption), {})
    if match.meaning == _UNPLACED:
        return others.get(before)
    own = match.meaning.statement
    if own in around or (own == "cash_flow" and "supplement" in around):
        return None
    return others.get(before) or next((others[name] for name in sorted(around) if name in others), None)


def _lenders_only(matches: list[Match]) -> list[Match]:
    """In an analyst's summary, a lone 利息支出 may be any interest."""
    trait = vocabulary().with_trait
    if any(match.meaning.key in trait("lending") for match in matches):
        return matches
    return [
        replace(match, meaning=replace(match.meaning, is_item=False))
        if match.meaning.key in trait("lenders_interest")
        and not match.mapped
        and normalise(match.line.caption) in BARE_INTEREST
        else match
        for match in matches
    ]


def _without_current_parts(matches: list[Match]) -> list[Match]:
    dropped = set()
    for key in vocabulary().with_trait("split"):
        lines = [at for at, m in enumerate(matches) if m.meaning.key == key and not m.echo]
        totals = [at for at, m in enumerate(matches) if m.meaning.key == "current_liabilities"]
        if len(lines) == 2 and any(lines[0] < at < lines[1] for at in totals):
            dropped.add(lines[0])
    return [match for at, match in enumerate(matches) if at not in dropped]
