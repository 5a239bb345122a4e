"""Round numbers for an axis."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from math import ceil, floor


@dataclass(frozen=True)
class Scale:
    ticks: list[Decimal]
    # Where the first tick and the last one lie.
    start: float
    end: float

    def at(self, value: Decimal) -> float:
        share = (value - self.ticks[0]) / (self.ticks[-1] - self.ticks[0])
        return self.start + float(share) * (self.end - self.start)


def ticks_for(values: Iterable[Decimal], steps: int, *, from_zero: bool = True) -> list[Decimal]:
    """Ticks that enclose the values in about `steps` steps. Only lines may leave zero out."""
    numbers = [*values, *[Decimal(0)] * from_zero] or [Decimal(0)]
    low, high = min(numbers), max(numbers)
    # A line that hardly moves must not look like a cliff.
    if (least := max(abs(low), abs(high)) / 5) > high - low:
        low, high = (low + high - least) / 2, (low + high + least) / 2
    rough = (high - low) / steps or Decimal(1)
    power = Decimal(1).scaleb(rough.adjusted())
    step = next(size * power for size in (1, 2, Decimal("2.5"), 5, 10) if size * power >= rough).normalize()
    first = floor(low / step)
    return [number * step for number in range(first, max(ceil(high / step), first + 1) + 1)]
