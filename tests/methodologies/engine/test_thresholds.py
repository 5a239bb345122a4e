"""Every threshold of every table, read from both sides and on the line."""

import re
from decimal import Decimal
from fractions import Fraction

import pytest

from methodologies import engine
from tests.support.engine import (
    GUARANTOR,
    LENDER,
    SHIPPED,
    codes,
    example,
    rated,
    with_indicator,
    with_items,
)

HAIR = Decimal("1e-20")
TABLES = [
    pytest.param(key, name, step, id=f"{key}-{name}")
    for key in SHIPPED
    for name, step in engine.parse_source(engine.shipped_sources()[key])["steps"].items()
    if "bands" in step
]


def limits(band):
    return [Decimal(number) for number in re.findall(r"-?[0-9.]+", band)]


def holds(band, value):
    """The printed notation, read without the engine's help."""
    low, high = limits(band)[0], limits(band)[-1]
    above = value >= low if band.startswith(("[", ">=")) else value > low
    below = value <= high if band.endswith("]") or band.startswith("<=") else value < high
    return above if band[0] == ">" else below if band[0] == "<" else above and below


def printed(bands, value):
    """The band for a value, and whether the value lies in it or is merely nearest to it."""
    inside = [band for band in bands if holds(band, value)]
    return (
        (inside[0], True)
        if inside
        else (min(bands, key=lambda b: min(abs(n - value) for n in limits(b))), False)
    )


def probes(bands):
    return sorted({limit + side for band in bands for limit in limits(band) for side in (-HAIR, 0, HAIR)})


@pytest.mark.parametrize(("key", "name", "step"), [t for t in TABLES if t.values[2]["kind"] == "indicator"])
def test_an_indicator_scores_as_printed(key, name, step):
    case = example(key, int(name == "capital_adequacy"), adjustments=[], grade_choice=None)
    for value in probes(step["bands"]):
        band, inside = printed(step["bands"], value)
        expected = step["bands"][band]
        if isinstance(expected, list):
            (low, high), (start, end) = map(Fraction, limits(band)), expected
            expected = start + (end - start) * (Fraction(value) - low) / (high - low)
        result = rated(with_indicator(case, name, value))
        assert Fraction(result.snapshot()["scores"][name]) == expected, value
        assert ("outside_bands" not in codes(result)) == inside
        assert printed(step["bands"], Decimal(result.step(name).display)) == (band, inside)
        assert printed(step["bands"], Decimal(result.values[name])) == (band, inside)


@pytest.mark.parametrize(("key", "name", "step"), [t for t in TABLES if t.values[2]["kind"] == "bands"])
def test_a_score_converts_as_printed(key, name, step):
    table = engine.shipped_definition(key).steps[name]
    for value in probes(step["bands"]):
        found = table.bands.find(Fraction(value))
        assert list(step["bands"])[found.row] == printed(step["bands"], value)[0], value


def test_recurring_ratios_that_weigh_to_a_threshold_stay_on_it():
    case = with_items(example(GUARANTOR, grade_choice=None), total_equity=3, financing_guarantee_balance=25)
    result = rated(with_items(case, 2025, financing_guarantee_balance=23))  # 25/3, 25/3 and 23/3
    assert (result.step("guarantee_multiple").exact, result.step("guarantee_multiple").band) == (
        "8",
        "(5, 8]",
    )


def test_the_lender_matrix_follows_its_rule_in_all_961_cells():
    matrix = engine.parse_source(engine.shipped_sources()[LENDER])["steps"]["initial_score"]
    cells = [
        cell == round(Fraction(2 * volume + int(strength), 3))
        for strength, row in matrix["cells"].items()
        for volume, cell in zip(matrix["header"], row, strict=True)
    ]
    assert cells == [True] * 961


@pytest.mark.parametrize(
    ("equity", "gdp", "spending", "score", "level"),
    [(1, 1000, 200, "1.5", 1), (1, 5000, 100, "1.65", 2), (-1, -1, -1, "-3.5", -4)],
)
def test_a_half_goes_down(equity, gdp, spending, score, level):
    case = with_items(example(LENDER), total_equity=equity)
    case["judgments"]["regions"] = [{"gdp": gdp, "budget_expenditure": spending}]
    result = rated(case)
    assert (result.step("volume_score").display, result.values["volume_level"]) == (score, level)
