"""What `rate` prints for one case. It imports no Django, so that a helper process starts quickly."""

import json
from dataclasses import dataclass
from functools import cached_property

from methodologies import engine

UNRATED = engine.Text("{name} 的第 {number} 个案例无法评级：", "{name}: case {number} cannot be rated:")
_dumps = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode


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
                return False, _dumps({"errors": messages})
            heading = UNRATED.format(name=self.file_name, number=number).get(self.language)
            return False, "\n  ".join([heading, *messages]) + "\n\n"
        if self.as_json:
            return True, _dumps(result.to_json(self.language))
        return True, engine.result_text(result, self.language) + "\n\n"
