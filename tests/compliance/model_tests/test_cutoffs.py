"""The fit, on its own and through the engine. No database."""

import random
from fractions import Fraction
from itertools import combinations, pairwise

import pytest

from compliance.model_tests.methods.cutoffs import Evidence, cutoff_intervals, fit_cutoffs
from compliance.model_tests.proposal import propose
from compliance.model_tests.sample.observations import Inputs, Observation, Sample, model_grade
from compliance.model_tests.sample.tables import score_table
from methodologies.engine import (
    check_definition,
    load_approved,
    notch,
    shipped_definition,
    shipped_sources,
)
from methodologies.engine.basics.numbers import Rational
from tests.support.engine import documented, example, with_judgments
from tests.support.model_tests import TRUE_CUTOFFS, noisy_rows
from tests.support.supporters import adopted_source, supporter
from tests.support.versions import GOLDEN, with_changes

ANRONG = "anrong-nonbank"
TODAY = [Fraction(cutoff) for cutoff in (10, 20, 30, 40, 50)]


def sample_of(rows, source):
    """Each row is an issuer, a score, its adjustments, the final grade and the stand-alone grade."""
    sample = Sample(load_approved(source))
    for number, (name, score, moves, final, standalone) in enumerate(rows):
        adjustments = [{"factor": key, "amount": amount, "reason": "x"} for key, amount in moves.items()]
        inputs = Inputs({"adjustments": adjustments}, (sample.table.score, Rational(str(score))))
        observation = Observation(number, name, name, final, standalone=standalone)
        sample.add(observation, inputs, inputs.run(sample.definition))
    return sample


def proposed(rows, key=GOLDEN, source=None):
    source = source or shipped_sources()[key]
    proposal = propose(sample_of(rows, source), source)
    return proposal, {row["grade"].upper(): float(row["proposed"]) for row in proposal.get("cutoffs", ())}


def golden_rows(issuers, seed=1):
    rows = noisy_rows(issuers, seed)
    return [(row[0], row[3], {"government_support": row[4]}, row[5], "") for row in rows]


def fitted(*groups):
    evidence = [Evidence(Fraction(score), row, row) for row, scores in groups for score in scores]
    return fit_cutoffs(TODAY, evidence)


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_it_recovers_known_cutoffs_from_noisy_ratings_without_their_support(seed):
    proposal, cutoffs = proposed(golden_rows(1000, seed))
    assert {grade: cutoffs[grade] for grade in TRUE_CUTOFFS} == pytest.approx(TRUE_CUTOFFS, abs=1)
    assert proposal["lean"] == 1
    assert float(proposal["proposed"]["exact"]["low"]) > float(proposal["today"]["exact"]["high"])
    assert proposal["issuers"] + proposal["held_out"] == 1000
    assert 250 < proposal["held_out"] == proposal["today"]["size"] == proposal["proposed"]["size"] < 350


def test_no_rating_of_a_held_out_issuer_moves_a_cutoff():
    rows = golden_rows(150)
    held_out = sample_of(rows, shipped_sources()[GOLDEN]).held_out
    spoilt = rows + [(name, 90, {}, "B", "") for name in held_out for _again in range(3)]
    (first, cutoffs), (second, others) = proposed(rows), proposed(spoilt)
    assert cutoffs == others
    assert (second["held_out"], second["proposed"]["exact"]["value"]) == (first["held_out"], "0.000000")


def test_the_committees_support_stays_out_of_the_table_when_the_stand_alone_grade_is_known():
    table = score_table(shipped_definition(GOLDEN))
    scores = [55 + number / 5 for number in range(140)]
    grades = [table.grades[sum(score >= cutoff for cutoff in table.cutoffs)][0].upper() for score in scores]
    rows = [
        (str(score), score, {}, notch(grade, 1), grade) for score, grade in zip(scores, grades, strict=True)
    ]
    assert proposed(rows)[0]["state"] == "unchanged"
    blind = proposed([(*row[:4], "") for row in rows])[0]
    assert (blind["state"], blind["may_hold_support"]) == ("proposed", True)


def test_steps_that_share_a_table_change_together_and_points_are_not_counted_twice():
    def grade(points):
        return notch("A", (points - 9) // 2)

    rows = [
        (str(n), n % 12 + 5, {"funding_synergy": n % 5}, grade(n % 12 + 5 + n % 5), "") for n in range(150)
    ]
    proposal, cutoffs = proposed(rows, ANRONG)
    assert [cutoffs[name] for name in ("AA+", "AA", "AA-", "A+", "A", "A-")] == [17, 15, 13, 11, 9, 7]
    assert (len(proposal["tables"]), proposal["published"]) == (3, True)
    assert proposal["proposed"]["exact"]["value"] == "1.000000"


def test_a_table_in_which_lower_is_better():
    bands = {"<= 40": "aaa", "(40, 60]": "aa+", "> 60": "aa"}
    source = with_changes(shipped_sources()[GOLDEN], {"steps.indicative.bands": bands})
    rows = [(str(n), n % 40 + 35, {}, notch("AAA", -(n % 40 > 10) - (n % 40 > 20)), "") for n in range(400)]
    proposal, cutoffs = proposed(rows, source=source)
    assert (cutoffs, proposal["proposed"]["exact"]["value"]) == ({"AAA": 45, "AA+": 55}, "1.000000")


def test_which_definitions_have_a_table():
    having = {key for key in shipped_sources() if score_table(shipped_definition(key))}
    assert having == {GOLDEN, ANRONG}
    assert score_table(load_approved(documented("definitions.md", "yaml"))).score == "score"
    humped = {"steps.indicative.bands": {"< 40": "a", "[40, 60)": "aaa", ">= 60": "aa"}}
    assert score_table(load_approved(with_changes(shipped_sources()[GOLDEN], humped))) is None


def test_a_score_exactly_on_a_new_cutoff_takes_the_better_grade():
    table = score_table(shipped_definition(GOLDEN))
    source = table.rewritten(shipped_sources()[GOLDEN], [f"{cutoff}.1" for cutoff in table.cutoffs])
    definition = check_definition(source).definition
    grades = [
        model_grade(Inputs({}, ("base_score", Rational(x))).run(definition)) for x in ("72.1", "72.09999")
    ]
    assert grades == [("AA",), ("AA-",)]


def test_too_few_issuers_give_no_cutoffs():
    assert proposed(golden_rows(35))[0]["state"] == "too_few"


def test_grades_with_no_ratings_keep_their_cutoffs_or_make_way():
    cutoffs = fitted((3, range(14, 22)), (4, range(22, 30)))
    assert [cutoff.value for cutoff in cutoffs] == [-6, 4, 14, 22, 50]
    assert [cutoff.fitted for cutoff in cutoffs] == [False, False, True, True, True]


def test_a_grade_that_was_never_given_keeps_a_narrow_band():
    values = [cutoff.value for cutoff in fitted((1, range(15, 25)), (3, range(25, 35)))]
    assert values == [10, 23, 25, 40, 50]


def test_any_evidence_gives_rising_cutoffs():
    chance = random.Random(5)
    for _ in range(300):
        rows = chance.sample(range(6), chance.randint(1, 6))
        groups = [(row, [chance.randint(-20, 90) for _ in range(chance.randrange(9))]) for row in rows]
        assert all(low.value < high.value for low, high in pairwise(fitted(*groups)))


def test_no_other_table_misses_by_fewer_notches():
    chance = random.Random(8)
    points = [(score, min(max(score // 5 + chance.randint(-1, 1), 0), 3)) for score in list(range(20)) * 8]

    def misses(cutoffs):
        return sum(abs(sum(score >= cutoff for cutoff in cutoffs) - row) for score, row in points)

    evidence = [Evidence(Fraction(score), row, row) for score, row in points]
    found = [cutoff.value for cutoff in fit_cutoffs([Fraction(2), Fraction(4), Fraction(6)], evidence)]
    assert misses(found) == min(map(misses, combinations(range(21), 3)))


def test_support_from_a_table_and_a_cap_are_looked_through():
    supported = {"factors": ["government_support", "corporate_support"], "source": "support"}
    source = adopted_source(
        shipped_sources()[GOLDEN], supported=supported, supporter_grade={"role": "corporate"}
    )
    case = example(GOLDEN, adjustments=[], supporters={"corporate": supporter(grade="AA+")})
    table = score_table(load_approved(source))
    run = Inputs(with_judgments(case, willingness="high")).run(table.definition)
    evidence = table.evidence(run, "AA+", "")
    # Four notches lift a to the supporter's aa+, and the cap holds better grades there too.
    assert [table.grades[row] for row in (evidence.first, evidence.last)] == [("a",), ("aa+",)]


def test_a_cutoffs_interval_ends_where_six_issuers_in_a_row_speak_against_it():
    def interval(issuer_of):
        evidence = [(issuer_of(n), Evidence(Fraction(n), int(n >= 10), int(n >= 10))) for n in range(20)]
        return cutoff_intervals(TODAY, fit_cutoffs(TODAY, [each for _name, each in evidence]), evidence)[0]

    assert interval(str) == (5, 15)  # Five to none has a chance of 1/16, and six to none 1/32.
    assert interval(lambda n: str(n % 5)) == (None, None)


def test_the_intervals_hold_the_true_cutoffs():
    true, held, widths = [12, 23.5, 31, 42, 49], [], []
    for chance in map(random.Random, range(20)):
        scores = [Fraction(chance.randrange(600), 10) for _ in range(300)]
        rows = [sum(seen >= cutoff for cutoff in true) for seen in (chance.gauss(s, 3) for s in scores)]
        evidence = list(map(Evidence, scores, rows, rows))
        ends = cutoff_intervals(TODAY, fit_cutoffs(TODAY, evidence), list(enumerate(evidence)))
        held += [low <= cutoff <= high for cutoff, (low, high) in zip(true, ends, strict=True)]
        widths += [high - low for low, high in ends]
    assert sum(held) >= 95
    assert sum(widths) / 100 < 8


def test_every_proposed_figure_has_an_interval():
    proposal, _cutoffs = proposed(golden_rows(200))
    assert all(
        float(row["interval"][0] or "-inf") <= float(row["proposed"]) <= float(row["interval"][1] or "inf")
        for row in proposal["cutoffs"]
    )
    closer = proposal["closer_share"]
    assert float(closer["low"]) < proposal["closer"] / closer["size"] < float(closer["high"])
    assert closer["size"] == proposal["held_out"]
