"""Three-way merge of two people's changes to one value. Plain Python, without Django.

`base` is what both started from, `mine` is being saved, and `theirs` was saved meanwhile. Unlike diff3,
changes to neighbouring entries merge, and so do additions at the same place.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from itertools import product
from typing import Any, Generic, TypeVar

T = TypeVar("T")
# Matching costs the square of the length. Beyond these, changed entries are paired by position.
MOST_COMPARED = 1_000_000
MOST_WEIGHED = 2500
# Any two sentences share a little, such as a full stop. Up to this much, position decides which is which.
CHANCE_LIKENESS = 0.15


@dataclass(frozen=True)
class Clash:
    """One entry that the two changed differently. Each list holds that entry, or nothing if it is gone."""

    base: list[Any]
    mine: list[Any]
    theirs: list[Any]


@dataclass(frozen=True)
class Merged(Generic[T]):
    """The result with every clash settled for my side, for theirs, or by keeping both. Equal if none."""

    mine: T
    theirs: T
    both: T
    clashes: list[Clash] = field(default_factory=list)


def merge_value(base: T, mine: T, theirs: T) -> Merged[T]:
    """For what has no parts, such as a figure or a choice. `both` cannot hold both, so it is theirs."""
    if mine in (base, theirs):
        return Merged(theirs, theirs, theirs)
    if theirs == base:
        return Merged(mine, mine, mine)
    return Merged(mine, theirs, theirs, [Clash([base], [mine], [theirs])])


def merge_ticks(base: list[str], mine: list[str], theirs: list[str]) -> Merged[list[str]]:
    """Each box of a list is ticked or cleared on its own, so these never clash."""
    ticked = sorted({*theirs, *(set(mine) - set(base))} - (set(base) - set(mine)))
    return Merged(ticked, ticked, ticked)


def merge_text(base: str, mine: str, theirs: str) -> Merged[str]:
    """Line by line: a line is a paragraph, or one point of a list."""
    merged = merge_list(*(text.split("\n") if text else [] for text in (base, mine, theirs)))
    return Merged("\n".join(merged.mine), "\n".join(merged.theirs), "\n".join(merged.both), merged.clashes)


def merge_list(base: list[T], mine: list[T], theirs: list[T]) -> Merged[list[T]]:
    whole = merge_value(base, mine, theirs)
    if not whole.clashes:
        return whole
    merged: Merged[list[T]] = Merged([], [], [])

    def add(part: Merged[list[T]]) -> None:
        merged.mine.extend(part.mine)
        merged.theirs.extend(part.theirs)
        merged.both.extend(part.theirs + part.mine if part.clashes else part.theirs)

    (my_added, my_fates), (their_added, their_fates) = _edits(base, mine), _edits(base, theirs)
    for index in range(len(base) + 1):
        added = _union(their_added[index], my_added[index])
        add(Merged(added, added, added))
        if index < len(base):
            sides = [base[index]], my_fates[index], their_fates[index]
            add(entry := merge_value(*sides))
            if entry.clashes:
                merged.clashes.append(Clash(*sides))
    return merged


def _union(first: list[T], second: list[T]) -> list[T]:
    """What both added at one place. An entry that both added counts once."""
    known = set(map(repr, first))
    new = [entry for entry in second if not entry or repr(entry) not in known]
    return first + new if any(new) or not first else first


def _edits(base: list[T], side: list[T]) -> tuple[list[list[T]], list[list[T]]]:
    """What a side added before each entry of the base and after the last, and what each entry became."""
    added: list[list[T]] = [[] for _ in range(len(base) + 1)]
    fates: list[list[T]] = [[] for _ in base]
    origins = {new: old for old, new in _pairs(list(map(repr, base)), list(map(repr, side)))}
    place = 0
    for index, entry in enumerate(side):
        if index in origins:
            fates[origins[index]].append(entry)
            place = origins[index] + 1
        else:
            added[place].append(entry)
    return added, fates


def _pairs(old: Sequence[str], new: Sequence[str]) -> Iterator[tuple[int, int]]:
    """The positions of the entries that stayed, changed or not."""
    # Blank lines are all alike, so they say nothing of which paragraph is which.
    matcher = SequenceMatcher(repr("").__eq__, old, new, autojunk=len(old) * len(new) > MOST_COMPARED)
    for operation, old_from, old_to, new_from, new_to in matcher.get_opcodes():
        olds, news = range(old_from, old_to), range(new_from, new_to)
        if operation == "equal" or len(olds) * len(news) > MOST_WEIGHED:
            yield from zip(olds, news, strict=False)
        elif operation == "replace":
            letters = {i: _letter_pairs(old[i]) for i in olds}, {j: _letter_pairs(new[j]) for j in news}
            likeness = {(i, j): _likeness(letters[0][i], letters[1][j]) for i, j in product(olds, news)}
            yield from _likeliest(olds, news, likeness)


def _likeliest(olds: range, news: range, likeness: dict[tuple[int, int], float]) -> Iterator[tuple[int, int]]:
    """Pair the two most alike, then do the same before them and after them."""
    if olds and news:
        i, j = max(product(olds, news), key=likeness.__getitem__)
        yield from _likeliest(range(olds.start, i), range(news.start, j), likeness)
        yield i, j
        yield from _likeliest(range(i + 1, olds.stop), range(j + 1, news.stop), likeness)


def _letter_pairs(text: str) -> set[str]:
    return {text[index : index + 2] for index in range(len(text) - 1)}


def _likeness(one: set[str], other: set[str]) -> float:
    shared = len(one & other) / len(one | other)
    return shared if shared > CHANCE_LIKENESS else 0
