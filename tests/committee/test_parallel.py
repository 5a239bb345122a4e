"""Real connections at the same moment, on PostgreSQL."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from threading import Barrier

import pytest
from django.db import connection

from accounts.models import User
from accounts.people.actions import update_person
from committee.models import Ballot, Decision
from committee.voting.ballots import cast_ballot
from committee.voting.verification import decision_problems
from core.audit.verification import chain_problems, record_problems
from core.models import AuditEntry
from core.refusals import Refusal
from tests.support.committee import convene, propose, rating_in_vote, reviewed_rating

pytestmark = [pytest.mark.postgresql, pytest.mark.django_db(transaction=True)]


def at_once(calls):
    """Each call on a connection of its own. Gives what each returned, or its refusal."""
    start, backends = Barrier(len(calls)), set()

    def run(call):
        try:
            connection.ensure_connection()
            backends.add(connection.connection.get_backend_pid())
            start.wait(timeout=60)
            return call()
        except Refusal as refusal:
            return refusal
        finally:
            connection.close()

    with ThreadPoolExecutor(len(calls)) as pool:
        outcomes = list(pool.map(run, calls))
    assert len(backends) == len(calls)
    return outcomes


def agreeing(member, voting):
    return partial(cast_ballot, User.objects.get(id=member.pk), voting, "agree")


def assert_one_sound_chain():
    entries = list(AuditEntry.objects.values_list("previous_hash", "hash"))
    assert [previous for previous, _own in entries[1:]] == [own for _previous, own in entries[:-1]]
    assert [*chain_problems(), *record_problems(), *decision_problems()] == []


def test_simultaneous_last_ballots_make_exactly_one_decision(cast):
    rounds = [rating_in_vote(cast).rounds.get() for _ in range(3)]
    for voting in rounds:
        for member in cast.members[:2]:
            cast_ballot(member, voting, "agree")
    # The last three voters of three ratings, each with a double click.
    outcomes = at_once([agreeing(member, voting) for voting in rounds for member in cast.members[2:5] * 2])
    assert sum(isinstance(outcome, Ballot) for outcome in outcomes) == 9
    assert sorted(Decision.objects.values_list("round", flat=True)) == [voting.pk for voting in rounds]
    assert AuditEntry.objects.filter(event="committee.decided").count() == 3
    assert_one_sound_chain()


def test_the_last_ballot_races_a_new_motion_and_a_leaver(cast):
    rating = reviewed_rating(cast)
    convene(cast, rating, size=6)
    voting = propose(cast, rating)
    for member in cast.members[:5]:
        cast_ballot(member, voting, "agree")
    last = cast.members[5]
    ballot, *_others = at_once(
        [
            agreeing(last, voting),
            partial(propose, cast, rating, outlook="negative"),
            partial(update_person, None, last, is_active=False),
        ]
    )
    counted = isinstance(ballot, Ballot)
    assert (voting.tally.outcome == "carried", Decision.objects.exists()) == (counted, counted)
    assert rating.rounds.filter(tally=None).count() == (0 if counted else 1)
    assert_one_sound_chain()
