"""Charts drawn from tables that analysts type."""

from collections.abc import Sequence
from typing import cast

from ratings.exhibits.own.shareholders import read_ownership
from ratings.exhibits.own.tables import Grid, read_chart
from ratings.exhibits.shapes import Chart, ChartKind, Ownership


def chart_of_table(rows: Grid, kind: str, names: Sequence[str]) -> Chart | Ownership:
    """Raises `Refusal` with the cause. `names` are the issuer's, the one to print first."""
    return read_ownership(rows, names) if kind == "ownership" else read_chart(rows, cast(ChartKind, kind))
