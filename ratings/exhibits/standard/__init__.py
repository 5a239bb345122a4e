"""The standard tables and charts, as data in the active language."""

from ratings.exhibits.facts import Facts
from ratings.exhibits.shapes import Chart, Table
from ratings.exhibits.standard import charts, scenarios, tables
from ratings.exhibits.standard.kinds import standards

_TABLES = {
    "table": tables.line_table,
    "structure": tables.structure_table,
    "statement": tables.condensed_statement,
    "peers": tables.peer_table,
    "scenarios": scenarios.scenario_table,
    "formulas": tables.formula_table,
}


def standard_exhibit(facts: Facts, name: str) -> Table | Chart | None:
    """None if there is no such exhibit, or no figure for it."""
    if (standard := standards().get(name)) is None:
        return None
    if standard.kind in _TABLES:
        return _TABLES[standard.kind](facts, standard)
    return (charts.structure_chart if standard.whole else charts.line_chart)(facts, standard)
