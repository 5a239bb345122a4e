"""The kinds of step. Each knows how to check, compute, tabulate and explain itself."""

from typing import Annotated

from pydantic import Field

from .adjustment import AdjustmentStep
from .arithmetic import FormulaStep, WeightedSum
from .figure import Figure
from .grades import Limit, SupporterGrade
from .indicator import Indicator
from .keyed_tables import Lookup, Matrix
from .lookup import BandsStep
from .shift import Shift

AnyStep = Annotated[
    Figure
    | Indicator
    | WeightedSum
    | FormulaStep
    | BandsStep
    | Matrix
    | Lookup
    | AdjustmentStep
    | Shift
    | Limit
    | SupporterGrade,
    Field(discriminator="kind"),
]
