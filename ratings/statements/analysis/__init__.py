"""Totals, ratios and red flags over a company's statements. Plain Python: it needs no database."""

from ratings.statements.analysis.figures import Figures
from ratings.statements.analysis.flags import RaisedFlag, case_flags, flag_codes, raised_flags
from ratings.statements.analysis.rules import Flag, Measure, flags, measures

__all__ = [
    "Figures",
    "Flag",
    "Measure",
    "RaisedFlag",
    "case_flags",
    "flag_codes",
    "flags",
    "measures",
    "raised_flags",
]
