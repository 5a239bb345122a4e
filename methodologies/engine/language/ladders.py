"""Words for a level. A bare 2 says little: some scales count up to the best, and others down from it."""

from dataclasses import dataclass

from ..basics.scale import LOWER_CASE
from ..basics.text import Text

_SCORE = Text("{value} 分", "score {value}")
_TIER = Text("第 {value} 档", "tier {value}")
_BAND = Text("{value} 档", "band {value}")
_NAMED = Text("{name}（{level}）", "{name} ({level})")


@dataclass(frozen=True, slots=True)
class Ladder:
    """The two ends of a step's levels, as a definition writes them."""

    best: str
    worst: str
    term: Text
    place: Text

    @classmethod
    def of_scores(cls, best: str, worst: str) -> "Ladder":
        return cls(best, worst, _SCORE, Text("满分 {best}", " of {best}"))

    @classmethod
    def of_tiers(cls, worst: str) -> "Ladder":
        return cls("1", worst, _TIER, Text("共 {worst} 档", " of {worst}"))

    @classmethod
    def of_bands(cls, best: str, worst: str) -> "Ladder":
        return cls(best, worst, _BAND, Text("最高 {best} 档", ", {best} is best"))

    def placed(self, value: str, name: Text | None) -> Text:
        """A level with its place on the scale, for where it stands alone."""
        if name and self.term == _BAND:  # Its name says more than the best band's letters would.
            return self.in_brief(value, name)
        level, place = self.term.format(value=value), self.place.format(best=self.best, worst=self.worst)
        if name is None:
            return Text(f"{level.zh}（{place.zh}）", level.en + place.en)
        return _with_name(Text(f"{level.zh}，{place.zh}", level.en + place.en), name)

    def in_brief(self, value: str, name: Text | None) -> Text:
        """For a list or a table that shows the other levels too."""
        level = self.term.format(value=value)
        return _with_name(level, name) if name else level


def _with_name(level: Text, name: Text) -> Text:
    if name.en in LOWER_CASE:  # A level that is named after a grade is not yet a grade.
        name = Text("{grade} 档", "band {grade}").format(grade=name)
    return _NAMED.format(name=name, level=level)
