"""A side of a table: the keys that it prints, and which of them an outcome falls under."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from ..basics.faults import InputError, quoted
from ..basics.numbers import require_number
from ..basics.scale import LOWER_CASE, Grades, parse_grades, write_grades
from ..basics.text import Text, as_text, join
from ..language.state import Outcome
from .base import NOT_APPLICABLE, Step, outcome_key

NONE = "none"  # The key for a grade that is not applicable, as a supporter's is when there is none.


def read_grades(word: str) -> Grades:
    try:
        return parse_grades(word)
    except ValueError:
        cause = Text(
            "“{cell}”不是级别；请写成 aa、aa+/aa 或 ccc-c",
            "“{cell}” is not a grade; write aa, aa+/aa or ccc-c",
        )
        raise InputError(cause, cell=quoted(word)) from None


def _span(grades: Grades) -> Text:
    if "/" in write_grades(grades) or len(grades) == 1:
        return as_text("/".join(grades))
    return Text("{best} 至 {worst}", "{best} to {worst}").format(best=grades[0], worst=grades[-1])


class Axis:
    """On an axis of grades, one key may stand for several, as `aaa-aa` does."""

    def __init__(self, step: Step, written: Sequence[str]) -> None:
        """Raises InputError for a key that the step could not give."""
        self.step, self.of_grades = step, step.unit == "grade"
        self.keys = [self._read(key) for key in written]

    def _read(self, key: str) -> Outcome:
        if self.of_grades:
            return None if key == NONE else read_grades(key)
        return require_number(key) if self.step.numeric else key

    @staticmethod
    def _single(outcome: Outcome) -> Sequence[Outcome]:
        return outcome if isinstance(outcome, tuple) else (outcome,)

    @cached_property
    def _places(self) -> dict[Outcome, int]:
        return {one: place for place, key in enumerate(self.keys) for one in self._single(key)}

    def places(self, outcome: Outcome) -> list[int]:
        """Several for a range of grades that spans keys; none if the table lacks any part of it."""
        found = [self._places.get(one, -1) for one in self._single(outcome)]
        return [] if -1 in found else sorted(set(found))

    @property
    def headings(self) -> list[Text]:
        if not self.of_grades:
            return [self.step.heading(key) for key in self.keys]
        return [_span(key) if isinstance(key, tuple) else NOT_APPLICABLE for key in self.keys]

    def faults(self) -> Iterator[tuple[bool, Text]]:
        """Each cause, and whether it lies with the keys and not with the step."""
        if len(self._places) < sum(len(self._single(key)) for key in self.keys):
            yield True, Text("行或列重复", "a row or column is repeated")
        outcomes = self.step.outcomes
        if self.of_grades:
            outcomes = (*(outcomes or [LOWER_CASE]), *([None] if self.step.optional else []))
        if outcomes is None:
            cause = Text(
                "{name} 的取值无法列举；请先用 bands 或取整的 formula 把它变为档位",
                "{name} can take too many values; make it a level first, with bands or a rounded formula",
            )
            yield False, cause.format(name=self.step.id)
            return
        needed = dict.fromkeys(one for outcome in outcomes for one in self._single(outcome))
        if lacking := [
            NONE if one is None else outcome_key(one) for one in needed if one not in self._places
        ]:
            cause = Text("缺少 {name} 为 {keys} 的行或列", "has no row or column for {name} of {keys}")
            yield True, cause.format(name=self.step.id, keys=join(lacking[:10]))
