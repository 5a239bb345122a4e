"""Bands that give an indicator its score: one score for the band, or a line between two."""

from collections.abc import Callable, Iterator
from typing import Annotated, Any, TypeVar

from pydantic import PlainValidator

from ..basics.faults import InputError
from ..basics.numbers import Rational, plain, require_number
from ..basics.schema import as_list
from ..basics.text import Text
from ..language.bands import Band, Bands

T = TypeVar("T")
Points = tuple[Rational, ...]  # One score, or the scores at the band's lower and upper limits.


def read_bands(value: object, read: Callable[[Any], T]) -> Bands[T]:
    if not isinstance(value, dict):
        raise InputError(Text("须为“区间: 结果”的映射", "must be a mapping from bands to results"))
    return Bands({band: read(outcome) for band, outcome in value.items()})


def _read_score_bands(value: object) -> Bands[Points]:
    bands = read_bands(value, lambda points: tuple(map(require_number, as_list(points))))
    for band in bands.rows:
        low, high = band.interval.low, band.interval.high
        if len(band.outcome) != 1 and (len(band.outcome) != 2 or low is None or high is None or low == high):
            cause = Text(
                "区间 {band} 须给一个分值；有上下限的区间也可给两个分值用于插值",
                "the band {band} takes one score, or two to interpolate between if it has two limits",
            )
            raise InputError(cause, band=band.interval)
    return bands


ScoreBands = Annotated[Bands[Points], PlainValidator(_read_score_bands)]


def points_at(band: Band[Points], value: Rational) -> Rational:
    if len(band.outcome) == 1:
        return band.outcome[0]
    (start, end), low, high = band.outcome, band.interval.low, band.interval.high
    assert low is not None
    assert high is not None
    return start + (end - start) * (min(max(value, low), high) - low) / (high - low)


def points_text(points: Points) -> str:
    return " → ".join(map(plain, points))


def band_faults(
    bands: Bands[T], result: Callable[[Band[T], Rational], object] | None = None
) -> Iterator[tuple[str, Text]]:
    """Gaps and overlaps. Two bands may share one limit if `result` is the same there either way."""
    for gap in bands.gaps():
        yield "gap", Text("区间之间有空缺：{gap}", "the bands leave a gap at {gap}").format(gap=gap)
    reported = set()
    for piece, first, second in bands.overlaps():
        shared_limit = piece.low == piece.high
        if shared_limit and result and result(first, piece.inside) == result(second, piece.inside):
            continue
        if (first.row, second.row) not in reported:
            reported.add((first.row, second.row))
            cause = Text("区间 {first} 与 {second} 重叠", "the bands {first} and {second} overlap")
            yield "overlap", cause.format(first=first.interval, second=second.interval)


OUTSIDE = Text(
    "{value} 不在任何区间内，取最近的一档 {band}。",
    "{value} lies outside every band and takes the nearest, {band}.",
)
