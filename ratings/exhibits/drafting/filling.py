"""Fill in a sentence's placeholders with live figures. `chapter.yaml` describes them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ratings.exhibits.facts import Facts
from ratings.exhibits.facts.periods import spoken, spoken_years
from ratings.exhibits.phrases import phrase
from ratings.exhibits.phrases.numbers import mid_sentence
from ratings.write_up.documents.nodes import Node, node, text

_TOKEN = re.compile(r"\{[^}]+\}|\[|\]|[^{\[\]]+")
_PLACEHOLDER = re.compile(r"\{([\w|.]+)(?:@([\w-]+))?(?::(\w+))?\}")


@dataclass(frozen=True)
class Filler:
    facts: Facts
    # "zh" or "en"
    language: str
    part: str = ""

    def fill(self, template: str) -> list[Node] | None:
        """None if a figure outside the brackets is missing."""
        return self._clause(iter(_TOKEN.findall(template)), first=True)

    def line(self, choices: str) -> str:
        latest = self.facts.years[-1:]
        return self.part if choices == "part" else self.facts.first_known(choices, latest) or choices

    def _clause(self, tokens: Iterator[str], *, first: bool = False) -> list[Node] | None:
        parts: list[list[Node] | None] = []
        for token in tokens:
            if token == "]":
                break
            if token == "[":
                parts.append(self._clause(tokens) or [])
            elif found := _PLACEHOLDER.fullmatch(token):
                parts.append(self._placeholder(found[1], found[2], found[3] or "value", first and not parts))
            else:
                parts.append([text(token)])
        return None if None in parts else [each for part in parts for each in part or ()]

    def _placeholder(self, name: str, at: str | None, show: str, opens: bool) -> list[Node] | None:
        facts, key = self.facts, self.line(name)
        periods = {"year": facts.years[-1], "quarter": facts.quarter}
        if name == "years":
            return [text(spoken_years(facts.years).get(self.language))]
        if name.removesuffix("_end") in periods:
            period = periods[name.removesuffix("_end")]
            return (
                [text(spoken(period, at_date=name.endswith("_end")).get(self.language))] if period else None
            )
        if show == "name" and key in facts.lines:
            words = facts.lines[key].name
            return [text((words if opens else mid_sentence(words)).get(self.language))]
        if show == "each":
            return self._each(key)
        return self._live(key, periods.get(at or "year", at), show)

    def _live(self, key: str, period: str | None, show: str) -> list[Node] | None:
        if period is None or phrase(self.facts, key, period, show) is None:
            return None
        period = "" if key.startswith("grade.") else period
        return [node("live", line=key, period=period, show=show, language=self.language)]

    def _each(self, key: str) -> list[Node] | None:
        values = [self._live(key, year, "value") for year in self.facts.years]
        if len(values) < 2 or None in values:
            return None
        comma, last = ("、", "和") if self.language == "zh" else (", ", " and ")
        glues = [*[comma] * (len(values) - 2), last]
        later = [
            each
            for glue, value in zip(glues, values[1:], strict=True)
            for each in (text(glue), *(value or ()))
        ]
        return [*(values[0] or ()), *later]
