"""The database's own refusals, and what `verify` finds once someone has got past them."""

import pytest
from django.db import DatabaseError, IntegrityError, connection, transaction

from committee.models import Ballot, Decision, Motion, Override, Referral, Review, Round, Tally
from committee.voting.verification import decision_problems
from core.audit.guards import remove_guards
from ratings.models import Declaration
from tests.support.committee import decided_rating


@pytest.fixture
def decision(cast):
    return decided_rating(cast, overrides=[("Lawsuit", -1, "A claim is pending")]).decisions.get()


def test_the_database_refuses_to_change_the_record(decision):
    for model in (Review, Motion, Override, Round, Ballot, Tally, Decision):
        for statement in ("UPDATE {} SET created_at = created_at", "DELETE FROM {}"):
            with pytest.raises(DatabaseError, match="append-only"), transaction.atomic():
                connection.cursor().execute(statement.format(model._meta.db_table))


def test_the_database_backs_the_rules(cast, voting):
    revision, count = voting.rating.revision, {"attending": 5, "quorum": 5, "needed": 4, "cast": 5}
    Ballot.objects.create(round=voting, voter=cast.chair, choice="agree")
    for row in (
        Review(revision=revision, level=1, reviewer=cast.outsider, approved=True),
        Review(revision=revision, level=4, reviewer=cast.outsider, approved=True),
        Referral(revision=revision, reason=""),
        Override(
            motion=voting.motion, name="Hunch", notches=1, target="support", reason="", author=cast.chair
        ),
        Ballot(round=voting, voter=cast.chair, choice="agree"),
        Ballot(round=voting, voter=cast.members[1], choice="dissent", grade="A"),
        Tally(round=voting, outcome="carried", agreed=3, **count),
        Tally(round=voting, outcome="carried", agreed=4, **count | {"cast": 4}),
        Tally(round=voting, outcome="carried", agreed=5, **count | {"quorum": 6}),
    ):
        with pytest.raises(IntegrityError), transaction.atomic():
            row.save()


def test_each_kind_of_tampering_is_named(cast, decision):
    connection.check_constraints()
    remove_guards(connection)
    rules = decision.rules | {"quorum": 6}
    tamperings = [
        ("three sign-offs", lambda: Review.objects.filter(level=2).delete()),
        ("not those of the members", lambda: Ballot.objects.filter(voter=cast.chair).update(voter=cast.lead)),
        ("no quorum", lambda: Round.objects.update(rules=rules)),
        ("no majority", lambda: Ballot.objects.filter(voter__in=cast.members[:2]).update(choice="abstain")),
        ("was recused", lambda: Declaration.objects.filter(user=cast.chair).update(ground="other")),
        ("differs from the motion", lambda: Decision.objects.update(outlook="positive")),
        ("not the model grade plus", lambda: Override.objects.update(notches=1)),
        ("not the model grade plus", lambda: Decision.objects.update(grade="AAA")),
        ("not the model grade plus", lambda: Decision.objects.update(bonds=[7])),
        ("has no decision", lambda: Decision.objects.all().delete()),
    ]
    assert list(decision_problems()) == []
    for finding, tamper in tamperings:
        with transaction.atomic():
            tamper()
            assert finding in " ".join(decision_problems())
            transaction.set_rollback(True)
