import csv
from copy import deepcopy
from random import Random

from methodologies.engine import shipped_definition
from methodologies.engine.basics.numbers import Rational
from methodologies.engine.language.sums import _check, check_sums, sums
from notchbook.paths import ROOT
from ratings.worksheet.grid.cells import cell_news
from ratings.worksheet.grid.layout import Grid
from tests.support.worksheets import example_case

DEFINITION = shipped_definition("pengyuan-corporate")
STATEMENTS = (ROOT / "notchbook/demo/papermaker/statements.csv").read_text("utf-8").splitlines()
LINES = [row for row in csv.reader(STATEMENTS) if row[0] in DEFINITION.known_items]


def column(number):
    return {row[0]: row[number] for row in LINES if row[number]}


def shown(cells):
    return {name: cell for name, cell in cells.items() if cell != {"value": ""}}


def test_patches_leave_the_page_with_the_cells_that_a_fresh_one_would_get():
    case = example_case() | {"unit": "万元", "years": [2023, 2024, 2025]}
    case["statements"] = {str(year): column(year - 2021) for year in range(2022, 2026)}
    case["interim"] = {"2025-03-31": column(5), "2026-03-31": column(6)}
    grid, random, patches = Grid(DEFINITION, case, {}), Random(1), 0
    page = cell_news(grid, [])
    for key in [*column(4), *DEFINITION.items]:
        earlier, case, origins = grid, deepcopy(grid.case), deepcopy(grid.origins)
        period, figures = random.choice([*case["statements"].items(), *case["interim"].items()])
        figures[key] = random.choice(["0", "-5", "123456.78", "n/a", None])
        if figures[key] is None:
            del figures[key]
        elif random.random() < 0.2:
            origins.setdefault(period, {})[key] = {"typed": "=1+2", "unit": "万元"}
        grid = Grid(DEFINITION, case, origins, " ".join(earlier.periods))
        news = cell_news(grid, page["marks"].values(), earlier)
        kept = {name for name, mark in news["marks"].items() if mark == page["marks"].get(name)}
        kept.update(news["patched"])
        patches += len(news["patched"])
        page = news | {
            "grid": {n: c for n, c in page["grid"].items() if n.split(".")[1] in kept} | news["grid"]
        }
        assert shown(page["grid"]) == shown(cell_news(grid, [])["grid"]), key
    assert patches > 100


def test_a_remembered_sum_rests_on_every_line_that_it_can_read():
    random = Random(1)
    for _ in range(60):
        share = random.random()
        figures = {key: Rational(text) for key, text in column(4).items() if random.random() < share}
        plain = [_check(rule, figures) for rule in sums() if figures.get(rule.total)]
        assert check_sums(figures) == list(filter(None, plain))
