"""The kinds of step. Each knows how to check, compute, tabulate and explain itself."""

from typing import Annotated

from pydantic import Field

from .adjustment import AdjustmentStep
from .arithmetic import FormulaStep, WeightedSum
from .figure import Figure
from .indicator import Indicator
from .lookup import BandsStep, Matrix

AnyStep = Annotated[
    Figure | Indicator | WeightedSum | FormulaStep | BandsStep | Matrix | AdjustmentStep,
    Field(discriminator="kind"),
]
