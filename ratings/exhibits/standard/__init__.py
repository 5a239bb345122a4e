"""The standard tables and charts, as data in the active language."""

from ratings.exhibits.facts import Facts
from ratings.exhibits.shapes import Chart, Table
from ratings.exhibits.standard import charts, formulas, scenarios, tables
from ratings.exhibits.standard.kinds import Standard, standards

_TABLES = {
    "table": tables.line_table,
    "structure": tables.structure_table,
    "statement": tables.condensed_statement,
    "peers": tables.peer_table,
    "scenarios": scenarios.scenario_table,
    "formulas": formulas.formula_table,
}


def standard_exhibit(facts: Facts, name: str) -> Table | Chart | None:
    """None if there is no such exhibit, or no figure for it."""
    if (standard := standards().get(name)) is None:
        return None
    if standard.kind in _TABLES:
        return _TABLES[standard.kind](facts, standard)
    return (charts.structure_chart if standard.whole else charts.line_chart)(facts, standard)


def has_content(facts: Facts, name: str) -> bool:
    """Whether `standard_exhibit` gives anything. Each save asks, and one figure is usually proof enough."""
    standard = standards().get(name)
    return standard is not None and (_has_a_figure(facts, standard) or bool(standard_exhibit(facts, name)))


def _has_a_figure(facts: Facts, standard: Standard) -> bool:
    """False also where only drawing it can tell."""
    if standard.kind == "table":
        return any(facts.first_known(entry.lstrip("=-")) for entry in standard.entries(facts))
    if standard.kind == "statement":
        wanted = (entry.lstrip("=-") for entry in standard.lines)
        return any(facts.value(key, period) for key in wanted for period in facts.periods)
    if standard.kind == "formulas":
        tabled = (each.rows(facts, facts.periods) for each in standards().values() if each.kind == "table")
        return any(facts.lines[key].formula for rows in tabled for key in rows)
    if standard.is_chart and standard.whole:
        return any(facts.largest(standard.whole, period) for period in facts.periods)
    if standard.is_chart:
        keys = standard.rows(facts, facts.years)
        whole = len(keys) == len(standard.lines)
        return whole and any(facts.value(key, year) for key in keys for year in facts.years)
    if standard.kind == "structure" and facts.periods:
        latest = facts.periods[-1]
        total, parts = facts.value(standard.whole, latest), facts.parts(standard.whole, latest).values()
        return bool(total and any(abs(part) * 100 >= abs(total) * tables.LISTED_FROM for part in parts))
    return False
