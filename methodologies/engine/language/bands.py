"""Tables of intervals, written as publications print them."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations, pairwise
from typing import Generic, TypeVar

from ..basics.faults import InputError, quoted
from ..basics.numbers import ZERO, Rational, plain, require_number
from ..basics.text import Text

T = TypeVar("T")

MOST_BANDS = 100
_NUMBER = r"([+-]?[0-9]+(?:\.[0-9]+)?)"
_BETWEEN = re.compile(rf"([\[(]){_NUMBER},{_NUMBER}([\])])")
_BEYOND = re.compile(rf"(>=|<=|>|<|=?){_NUMBER}")
_SIGNS = str.maketrans({"≥": ">=", "≤": "<=", "，": ",", "（": "(", "）": ")", "−": "-", " ": None})


@dataclass(frozen=True, slots=True)
class Interval:
    low: Rational | None
    high: Rational | None
    includes_low: bool = False
    includes_high: bool = False

    @classmethod
    def parse(cls, text: str) -> "Interval":
        compact = text.translate(_SIGNS)
        if match := _BETWEEN.fullmatch(compact):
            low, high = require_number(match[2]), require_number(match[3])
            if low >= high:
                cause = Text("区间 {band} 的下限须小于上限", "the band {band} must run from low to high")
                raise InputError(cause, band=text)
            return cls(low, high, match[1] == "[", match[4] == "]")
        if match := _BEYOND.fullmatch(compact):
            sign, limit = match[1] or "=", require_number(match[2])
            return cls(None if "<" in sign else limit, None if ">" in sign else limit, *["=" in sign] * 2)
        cause = Text(
            "“{band}”不是区间；请写成 [3, 4)、>= 5 或 < 1",
            "“{band}” is not a band; write [3, 4), >= 5 or < 1",
        )
        raise InputError(cause, band=quoted(text))

    def __contains__(self, value: Rational) -> bool:
        above = self.low is None or value > self.low or (self.includes_low and value == self.low)
        return above and (
            self.high is None or value < self.high or (self.includes_high and value == self.high)
        )

    def __str__(self) -> str:
        low, high = (plain(limit) if limit is not None else "" for limit in (self.low, self.high))
        if not low:
            return f"{'≤' if self.includes_high else '<'} {high}"
        if not high:
            return f"{'≥' if self.includes_low else '>'} {low}"
        if low == high:
            return low
        return f"{'[' if self.includes_low else '('}{low}, {high}{']' if self.includes_high else ')'}"

    @property
    def inside(self) -> Rational:
        """Some value that lies within."""
        if self.low is None:
            return ZERO if self.high is None else self.high - 1
        return self.low + 1 if self.high is None else (self.low + self.high) / 2


def pieces(limits: list[Rational]) -> Iterator[Interval]:
    """The number line cut at sorted limits: open stretches alternating with the limits themselves."""
    for low, high in pairwise([None, *limits, None]):
        yield Interval(low, high)
        if high is not None:
            yield Interval(high, high, True, True)


@dataclass(frozen=True, slots=True)
class Band(Generic[T]):
    row: int
    interval: Interval
    outcome: T


class Bands(Generic[T]):
    """Bands in their written order. A value beyond either end takes the nearest."""

    def __init__(self, outcomes: Mapping[str, T]) -> None:
        if not 1 <= len(outcomes) <= MOST_BANDS:
            raise InputError(Text("须有 1 至 100 个区间", "there must be from 1 to 100 bands"))
        self.rows = [Band(row, Interval.parse(key), outcomes[key]) for row, key in enumerate(outcomes)]
        ends = {end for band in self.rows for end in (band.interval.low, band.interval.high)}
        self.limits = sorted(end for end in ends if end is not None)
        self._pieces: list[tuple[Interval, list[Band[T]]]] = [(piece, []) for piece in pieces(self.limits)]
        for band in self.rows:
            for _, bands in self._pieces[self._stretch(band.interval)]:
                bands.append(band)
        self._covered = [index for index, (_, bands) in enumerate(self._pieces) if bands]
        self._unbroken = not self.gaps()
        self._by_piece = [
            self._pieces[self._covered[min(bisect_left(self._covered, index), len(self._covered) - 1)]][1][0]
            for index in range(len(self._pieces))
        ]

    def _stretch(self, interval: Interval) -> slice:
        """The pieces that a band covers. The nth limit is piece 2n + 1."""
        low, high, limits = interval.low, interval.high, self.limits
        return slice(
            None if low is None else 2 * bisect_left(limits, low) + 2 - interval.includes_low,
            None if high is None else 2 * bisect_left(limits, high) + 1 + interval.includes_high,
        )

    def find(self, value: Rational) -> Band[T]:
        limits = self.limits
        index = bisect_left(limits, value)
        return self._by_piece[2 * index + (index < len(limits) and limits[index] == value)]

    def nearest_if_outside(self, value: Rational) -> Band[T] | None:
        """The band that a value takes although it does not lie within it."""
        if self.limits[0] < value < self.limits[-1] and self._unbroken:
            return None
        band = self.find(value)
        return None if value in band.interval else band

    def gaps(self) -> list[Interval]:
        return [piece for piece, bands in self._pieces[self._covered[0] : self._covered[-1]] if not bands]

    def overlaps(self) -> Iterator[tuple[Interval, Band[T], Band[T]]]:
        for piece, bands in self._pieces:
            for first, second in combinations(bands[:3], 2):
                yield piece, first, second
