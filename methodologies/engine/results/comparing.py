"""Where two results part ways."""

from collections.abc import Iterator
from dataclasses import dataclass

from ..basics.text import Text, as_text
from ..language.trace import BLANK
from .result import Result


@dataclass(frozen=True, slots=True)
class Difference:
    id: str
    label: Text
    before: Text
    after: Text


def _shown(result: Result, name: str) -> Text:
    step = result.brief(name)
    if step is None:
        return as_text(BLANK)
    if not step.score:
        return step.shown
    return Text("{value}，得分 {score}", "{value}, scoring {score}").format(
        value=step.shown, score=step.score
    )


def _differing(before: Result, after: Result) -> Iterator[Difference]:
    old, new = before.outcomes, after.outcomes
    names = list(new)
    position = 0
    for name in old:  # A step that only the first has goes after the one that it followed there.
        if name not in new:
            names.insert(position, name)
        position = names.index(name) + 1
    for name in names:
        if old.get(name) != new.get(name):
            label = (after if name in new else before).definition.labels[name]
            yield Difference(name, label, _shown(before, name), _shown(after, name))


def differences(before: Result, after: Result) -> tuple[Difference, ...]:
    """The steps whose value or score differs, in the order of calculation. The definitions may differ."""
    return tuple(_differing(before, after))


def first_difference(before: Result, after: Result) -> Difference | None:
    return next(_differing(before, after), None)
