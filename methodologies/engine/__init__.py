"""The rating engine: plain Python over YAML definitions. These names are its API; see docs/engine.md."""

from .cases.json_source import loads_case, split_cases
from .comparing import Difference, differences, first_difference
from .corrections import FIRST_ENGINE, Correction, corrections_behind, corrections_since, engine_number
from .definition import Definition
from .examples import Checked, check_definition
from .factors import Evidence, Factor
from .faults import CaseError, DefinitionError, Fault, Notice
from .frozen import Frozen
from .headroom import Headroom, Move, headroom
from .inputs import Inputs, ItemInput, required_inputs
from .items import STATEMENTS, Item, catalogue
from .loading import load_approved, load_definition
from .numbers import UNITS, NumberError, parse_number
from .plain_text import result_text
from .rating import grade_only, rate, rate_partial
from .result import Result
from .scale import GRADES, distance, notch
from .schema import Source
from .shipped import definition_for, shipped_definition, shipped_sources
from .steps.base import Step
from .steps.judgment import Judgment, Option
from .tables import Table
from .text import Text
from .trace import AppliedAdjustment, Line, Recorded, Replaced, StepResult, YearValue
from .yaml_source import dump_source, parse_source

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
    "Table",
    "Text",
    "YearValue",
    "catalogue",
    "check_definition",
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
    "shipped_definition",
    "shipped_sources",
    "split_cases",
]
