from .definition import Definition
from .faults import CaseError, DefinitionError, Fault, Notice
from .items import STATEMENTS, Item, catalogue
from .numbers import UNITS, NumberError, parse_number
from .scale import GRADES, distance, notch
from .shipped import shipped_sources
from .text import Text
from .yaml_source import dump_source, parse_source

__all__ = [
    "GRADES",
    "STATEMENTS",
    "UNITS",
    "CaseError",
    "Definition",
    "DefinitionError",
    "Fault",
    "Item",
    "Notice",
    "NumberError",
    "Text",
    "catalogue",
    "distance",
    "dump_source",
    "notch",
    "parse_number",
    "parse_source",
    "shipped_sources",
]
