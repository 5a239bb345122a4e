from dataclasses import replace
from types import SimpleNamespace

import pytest

from methodologies.engine import Text, shipped_definition
from methodologies.engine.basics.numbers import Rational, plain
from ratings.scenarios.named.grading import depth, work_out
from ratings.scenarios.named.reverse import FINEST, breaking_points, search
from ratings.scenarios.shocks import ScenarioError, Shock
from tests.support.scenarios import projectable_case, scenario_for

CORPORATE = shipped_definition("pengyuan-corporate")


def grades(grade_at):
    return lambda move: SimpleNamespace(grade=grade_at(move), why_no_grade=Text("无", "none"))


def test_the_first_fall_is_found_although_the_grade_recovers_beyond_it():
    trial = grades(lambda move: ("A",) if Rational("2.345") < move < 4 else ("AA",))
    found = search(trial, ("AA",), Rational(1), Rational(100))
    assert (found.holds_to, found.falls_at, found.grade) == (Rational("2.34"), Rational("2.35"), ("A",))


def test_it_says_how_far_it_looked_and_what_stopped_it():
    level, better = grades(lambda move: ("AA",)), grades(lambda move: ("AAA",) if move > -3 else ())
    assert search(level, ("AA",), Rational(-1), Rational(-100)).holds_to == -40
    assert search(level, ("AA",), Rational(2), Rational(5)).holds_to == 5
    stopped = search(better, ("AA",), Rational(-1), Rational(-100))
    assert (stopped.holds_to, stopped.falls_at, stopped.stopped_by.en) == (-2, None, "none")


def test_typing_the_answer_into_the_scenario_gives_the_grades_that_it_names():
    case = projectable_case()
    scenario = scenario_for(CORPORATE, case, years=1, sales_margin=22)
    answer = breaking_points(CORPORATE, case, scenario, "sales_margin")
    down = answer.searches[0]
    held, fallen = (
        work_out(CORPORATE, case, scenario_for(CORPORATE, case, years=1, sales_margin=plain(22 + move))).grade
        for move in (down.holds_to, down.falls_at)
    )
    assert (held, fallen, down.holds_to - down.falls_at) == (answer.grade, down.grade, FINEST)
    assert depth(fallen) > depth(held)


def test_without_a_projection_a_line_moves_in_percent():
    case = projectable_case()
    scenario = scenario_for(CORPORATE, case, years=0)
    down = breaking_points(CORPORATE, case, scenario, "revenue").searches[0]
    shocked = replace(scenario, shocks=(Shock("revenue", plain(down.falls_at)),))
    assert work_out(CORPORATE, case, shocked).grade == down.grade
    with pytest.raises(ScenarioError, match="Choose one"):
        breaking_points(CORPORATE, case, scenario, "sales_margin")
