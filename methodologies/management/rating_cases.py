"""What `rate` prints for one case. It imports no Django, so that a helper process starts quickly."""

import json
from dataclasses import dataclass
from functools import cached_property

from methodologies import engine

UNRATED = engine.Text("{name} 的第 {number} 个案例无法评级：", "{name}: case {number} cannot be rated:")


@dataclass(frozen=True)
class CaseRater:
    file_name: str
    language: str
    as_json: bool
    definition_source: str | None

    @cached_property
    def definition(self) -> engine.Definition | None:
        return None if self.definition_source is None else engine.load_definition(self.definition_source)

    def __call__(self, numbered: tuple[int, str]) -> tuple[bool, str]:
        """Whether the case could be rated, and what to print."""
        number, text = numbered
        try:
            case = engine.loads_case(text)
            result = engine.rate(self.definition or engine.definition_for(case), case)
        except engine.CaseError as error:
            messages = [fault.message_in(self.language) for fault in error.faults]
            if self.as_json:
                return False, json.dumps({"errors": messages}, ensure_ascii=False)
            heading = UNRATED.format(name=self.file_name, number=number).get(self.language)
            return False, "\n  ".join([heading, *messages]) + "\n\n"
        if self.as_json:
            return True, json.dumps(result.to_json(self.language), ensure_ascii=False)
        return True, engine.result_text(result, self.language) + "\n\n"
