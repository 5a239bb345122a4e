"""The rating engine: plain Python over YAML definitions. These names are its API; see docs/engine.md."""

from importlib import import_module
from typing import TYPE_CHECKING

from .basics.faults import CaseError, DefinitionError, Fault, Notice
from .basics.numbers import UNITS, NumberError, parse_number
from .basics.scale import GRADES, distance, notch
from .basics.schema import Source
from .basics.text import Text
from .basics.yaml_source import dump_source, parse_source
from .language.items import STATEMENTS, Item, catalogue, section_labels
from .language.sums import Sum, SumCheck, check_sums, sums

if TYPE_CHECKING:
    from .cases.json_source import loads_case, split_cases
    from .examples import Checked, check_definition
    from .language.factors import Evidence, Factor
    from .language.tables import Table
    from .language.trace import AppliedAdjustment, Line, Recorded, Replaced, StepResult, YearValue
    from .methodology.definition import Definition
    from .methodology.loading import load_approved, load_definition
    from .results.comparing import Difference, differences, first_difference
    from .results.corrections import (
        FIRST_ENGINE,
        Correction,
        corrections_behind,
        corrections_since,
        engine_number,
    )
    from .results.frozen import Frozen
    from .results.headroom import Headroom, Move, headroom
    from .results.inputs import Inputs, ItemInput, required_inputs
    from .results.plain_text import result_text
    from .results.rating import grade_only, rate, rate_partial
    from .results.result import Result
    from .shipped import definition_for, shipped_definition, shipped_sources
    from .steps.base import Step
    from .steps.judgment import Judgment, Option
else:
    # These load on first use: the statement reader starts anew for each file, and needs only the names above.
    _LATER = (
        ".cases.json_source",
        ".examples",
        ".language.factors",
        ".language.tables",
        ".language.trace",
        ".methodology.definition",
        ".methodology.loading",
        ".results.comparing",
        ".results.corrections",
        ".results.frozen",
        ".results.headroom",
        ".results.inputs",
        ".results.plain_text",
        ".results.rating",
        ".results.result",
        ".shipped",
        ".steps.base",
        ".steps.judgment",
    )

    def __getattr__(name: str) -> object:
        for module in _LATER if name in __all__ else ():
            if name in (names := vars(import_module(module, __name__))):
                return globals().setdefault(name, names[name])
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


__all__ = [
    "FIRST_ENGINE",
    "GRADES",
    "STATEMENTS",
    "UNITS",
    "AppliedAdjustment",
    "CaseError",
    "Checked",
    "Correction",
    "Definition",
    "DefinitionError",
    "Difference",
    "Evidence",
    "Factor",
    "Fault",
    "Frozen",
    "Headroom",
    "Inputs",
    "Item",
    "ItemInput",
    "Judgment",
    "Line",
    "Move",
    "Notice",
    "NumberError",
    "Option",
    "Recorded",
    "Replaced",
    "Result",
    "Source",
    "Step",
    "StepResult",
    "Sum",
    "SumCheck",
    "Table",
    "Text",
    "YearValue",
    "catalogue",
    "check_definition",
    "check_sums",
    "corrections_behind",
    "corrections_since",
    "definition_for",
    "differences",
    "distance",
    "dump_source",
    "engine_number",
    "first_difference",
    "grade_only",
    "headroom",
    "load_approved",
    "load_definition",
    "loads_case",
    "notch",
    "parse_number",
    "parse_source",
    "rate",
    "rate_partial",
    "required_inputs",
    "result_text",
    "section_labels",
    "shipped_definition",
    "shipped_sources",
    "split_cases",
    "sums",
]
