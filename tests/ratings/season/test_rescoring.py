from datetime import date
from decimal import Decimal

import pytest

from methodologies.engine import distance, rate, shipped_definition
from ratings.season.prompts.rescoring import NewStatements, rescore, without_worksheet
from ratings.season.prompts.wording import NOTES
from tests.support.season import CORPORATE, WORSE, next_year
from tests.support.worksheets import example_case

DEFINITION = shipped_definition(CORPORATE)


def finding(figures, year=2026, last=None, answered=(), **more):
    return rescore(DEFINITION, last or example_case(), answered, NewStatements({year: figures}, **more))


def codes(found):
    assert {note["code"] for note in found.notes} <= NOTES.keys()
    return [note["code"] for note in found.notes]


def test_the_move_is_the_engines_on_the_rolled_case():
    year, figures = next_year(**WORSE)
    last, rolled = example_case(), example_case()
    rolled["years"] = [one + 1 for one in rolled["years"]]
    rolled["statements"][str(year)] = {key: value / 10**8 for key, value in figures.items()}
    moves = [
        distance(rate(DEFINITION, last).model_grade[0], one) for one in rate(DEFINITION, rolled).model_grade
    ]
    found = finding(figures, last=last)
    assert (found.year, found.move) == (year, max(moves))
    assert found.move < 0
    assert found.steps
    assert last == example_case()


def test_only_flags_that_the_last_rating_lacked_are_new():
    figures = next_year()[1] | {"other_receivables": Decimal(40 * 10**8)}
    assert (
        len(finding(figures).flags) == len(finding(figures, answered={"heavy_other_receivables"}).flags) + 1
    )


def test_figures_from_the_notes_are_held_and_named():
    whole = next_year()[1]
    found = finding({key: value for key, value in whole.items() if key != "depreciation"})
    assert (found.move, found.steps, codes(found)) == (finding(whole).move, finding(whole).steps, ["held"])


@pytest.mark.parametrize(
    ("change", "code"),
    [
        (lambda figures: {key: value for key, value in figures.items() if key != "revenue"}, "incomplete"),
        (lambda figures: {key: value / 10_000 for key, value in figures.items()}, "doubtful"),
        (lambda figures: figures | {"total_assets": figures["total_assets"] * 2}, "doubtful"),
    ],
)
def test_it_says_why_it_cannot(change, code):
    found = finding(change(next_year()[1]))
    assert (found.move, codes(found)) == (None, [code])
    assert found.notes[0]["detail"]["zh"]


def test_a_gap_a_dispute_or_a_forecast_stops_it():
    year, figures = next_year()
    assert codes(finding(figures, year + 1)) == ["incomplete"]
    assert codes(finding(figures, disputed={year})) == ["disputed"]
    golden = rescore(
        shipped_definition("golden-financial"),
        example_case("golden-financial"),
        (),
        NewStatements({2030: figures}),
    )
    assert (golden.move, codes(golden)) == (None, ["forecast"])


def test_what_the_last_rating_already_had_is_no_news_unless_restated():
    year, figures = next_year()
    assert finding(figures, year - 1).year is None
    assert finding(figures, year - 2).year is None
    assert codes(finding(figures, year - 1, closing=f"{year}-06-30")) == ["part_year"]
    assert finding(next_year(**WORSE)[1], year - 1).move < 0


def test_without_a_worksheet_only_flags_are_raised():
    sound = next_year()[1]
    new = NewStatements({2025: sound, 2026: sound | {"other_receivables": Decimal(40 * 10**8)}})
    found = without_worksheet(new, date(2026, 6, 20))
    assert (found.move, len(found.flags), codes(found)) == (None, 1, ["no_worksheet"])
    assert without_worksheet(new, date(2027, 6, 20)).year is None
