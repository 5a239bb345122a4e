"""Random actions by random people. The profile in tests/conftest.py seeds it."""

from collections import Counter
from fractions import Fraction
from random import Random

import pytest
from django.db import transaction
from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule, run_state_machine_as_test

from committee.models import Decision, Round, Tally
from compliance.verification.checks import problems
from core.models import AuditEntry
from core.refusals import Refusal
from methodologies.engine import GRADES
from ratings.assignments.actions import abandon_rating, start_rating
from ratings.team.conflicts import recused_ids
from tests.support.independence_rules import IndependenceRules
from tests.support.papers import complete_file, require_papers
from tests.support.random_agency import RULINGS, RandomAgency, add_veteran

PROCEDURE = [
    "sign_off",
    "send_back",
    "return",
    "schedule",
    "attendance",
    "chair",
    "minutes",
    "appeal",
    "answer",
    "take back",
    "ask back",
]
WAYS_ROUND = ["start", "second record", "rename", "staff", "write", "strike", "waive", "declare"]
PROPER_STEPS = st.sampled_from([2, 1, 0, 3])


class Procedure(RuleBasedStateMachine):
    def __init__(self, cast, rating, reached):
        super().__init__()
        self.cast, self.rating, self.reached = cast, rating, reached
        self.undo, self.agency, self.checked = transaction.savepoint(), None, set()

    @initialize(seed=st.integers(0, 2**32))
    def begin(self, seed):
        self.agency = RandomAgency(self.cast, self.rating, Random(seed))
        self.independence = IndependenceRules(self.rating)

    @rule(steps=PROPER_STEPS, name=st.sampled_from(PROCEDURE))
    def procedure(self, steps, name):
        self.act(steps, name)

    @rule(steps=PROPER_STEPS, name=st.sampled_from(["ballot", "motion"]))
    def voting(self, steps, name):
        self.act(steps, name)

    @rule(steps=PROPER_STEPS, name=st.sampled_from(["recuse", "leave", "roles", "rules", *RULINGS]))
    def upheaval(self, steps, name):
        self.act(steps, name)

    @rule(steps=PROPER_STEPS, names=st.lists(st.sampled_from(WAYS_ROUND), min_size=3, max_size=3))
    def getting_round(self, steps, names):
        for name in names:
            self.act(steps, name)
            steps = 0

    def proper_step(self, **how):
        self.agency.proper_step(**how)
        self.independence.look()

    def act(self, steps, name):
        # Chance alone would seldom pass three reviews, so the proper people also do their work.
        for _ in range(steps):
            self.proper_step()
        entries = AuditEntry.objects.count()
        try:
            self.agency.any_step(name)
            if AuditEntry.objects.count() > entries:
                self.reached.update(["taken", f"took {name}"])
                self.independence.check_allowed(name, self.agency.actor)
                self.independence.look()
        except Refusal as refusal:
            self.reached["refused"] += 1
            self.reached["rotation"] += "must rotate" in str(refusal)
            assert AuditEntry.objects.count() == entries
        self.agency.names = list(self.independence.names.values())
        self.independence.check_sight(self.agency.actor)

    @invariant()
    def decisions_are_sound(self):
        self.rating.refresh_from_db()
        assert self.rating.stage not in ("feedback", "report") or hasattr(self.rating.revision, "decision")
        for decision in Decision.objects.exclude(id__in=self.checked):
            self.checked.add(decision.pk)
            assert_sound(decision)

    @invariant()
    def only_able_members_are_asked_to_vote(self):
        unfinished = list(Round.objects.filter(tally=None))
        assert len(unfinished) <= (self.rating.stage == "committee")
        for voting in unfinished:
            able = voting.item.attending.filter(is_active=True, is_member=True)
            assert set(voting.voter_ids) <= {one.pk for one in able} - recused_ids(self.rating)

    def teardown(self):
        try:
            if self.agency:
                self.reached.update(Tally.objects.values_list("outcome", flat=True))
                self.reached["on appeal"] += Decision.objects.filter(on_appeal=True).count()
                for _ in range(60):
                    if self.independence.rating.stage != "report":
                        self.proper_step(agreeable=True)
                self.decisions_are_sound()
                assert self.rating.stage == "report"
                self.independence.check_the_end()
                abandon_rating(self.cast.compliance, self.rating, "The client dislikes the grade")
                with pytest.raises(Refusal):
                    start_rating(self.agency.hire("analyst"), self.rating.issuer, self.rating.version)
                assert list(problems()) == []
        finally:
            transaction.savepoint_rollback(self.undo)


@pytest.mark.long
def test_no_run_of_actions_breaks_the_procedure_or_strands_the_rating(cast, submitted):
    require_papers()
    complete_file(cast, submitted)
    add_veteran(submitted)
    reached = Counter()
    limits = settings(max_examples=15, stateful_step_count=25, phases=[Phase.generate])
    run_state_machine_as_test(lambda: Procedure(cast, submitted, reached), settings=limits)
    print("Reached:", dict(reached))
    # Counted before each run was driven to its end.
    assert reached["carried"] >= 8, reached
    assert all(reached[what] for what in ("failed", "attendance", "on appeal", "taken", "refused")), reached
    assert reached["rotation"], reached
    assert all(reached[f"took {name}"] for name in ("rename", "staff", "strike", "conflict", "bar")), reached


def assert_sound(decision):
    reviews = list(decision.revision.reviews.all())
    assert [(review.level, review.approved) for review in reviews] == [(1, True), (2, True), (3, True)]
    assert len({review.reviewer_id for review in reviews}) == 3
    choices, rules = [ballot.choice for ballot in decision.round.ballots.all()], decision.rules
    assert len(choices) == len(decision.round.voter_ids) >= rules["quorum"]
    majority = Fraction(rules["majority_numerator"], rules["majority_denominator"])
    assert Fraction(choices.count("agree"), len(choices)) >= majority
    assert rules["allow_abstention"] or "abstain" not in choices
    notches = sum(override.notches for override in decision.motion.overrides.all())
    assert GRADES.index(decision.grade) == GRADES.index(decision.revision.model_grade) - notches
