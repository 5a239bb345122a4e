from datetime import timedelta

import pytest

from core import clock
from ratings.bonds.grades import bond_faults, graded, offered_guarantor_grade
from ratings.history.actions import record_earlier_rating
from ratings.issuers.actions import create_issuer
from ratings.models import Bond


def bond(*notches, term="long", guarantor_grade="", grade="", reason=""):
    entries = [{"factor": "subordination", "notches": n, "reason": "Ranks last."} for n in notches]
    return {
        "name": "B1",
        "term": term,
        "notches": entries,
        "guarantor_grade": guarantor_grade,
        "grade": grade,
        "reason": reason,
    }


@pytest.mark.parametrize(
    ("issuer_grade", "terms", "grade"),
    [
        ("AA", bond(), "AA"),
        ("AA", bond(-1, -1), "A+"),
        ("AA+", bond(3), "AAA"),
        ("AA", bond(-1, guarantor_grade="AAA"), "AAA"),
        ("AA", bond(guarantor_grade="A"), "AA"),
        ("AA", bond(term="short", grade="A-2", reason="Thin cash."), "A-2"),
    ],
)
def test_grades(issuer_grade, terms, grade):
    assert bond_faults([terms]) == []
    assert graded(issuer_grade, [terms])[0]["grade"] == grade


@pytest.mark.parametrize(
    "terms", [bond(0), bond(40), bond(term="short", grade="AA", reason="x"), bond(term="short", grade="A-1")]
)
def test_faults_name_the_bond(terms):
    assert bond_faults([terms])[0].startswith("B1: ")


@pytest.mark.parametrize(("age", "offered"), [(300, "AAA"), (400, "")])
def test_a_guarantors_expired_grade_is_not_offered(cast, age, offered):
    guarantor = create_issuer(cast.lead, name="虚构担保有限公司")
    record_earlier_rating(cast.compliance, guarantor, clock.today() - timedelta(days=age), "AAA")
    assert offered_guarantor_grade(Bond(guarantor=guarantor)) == offered
