"""The rules of independence, worked out apart from the product's code, for the random-action test."""

from django.db.models import Q

from accounts.models import User
from committee.models import Meeting, Review, Round
from compliance.exceptions.lists import APPEALS
from ratings.models import Barring, Categorisation, Declaration, Issuer, Rating, Waiver
from ratings.papers.checklist import STANDARD

# What only the team may do, and whom else each other step admits.
FOR_THE_TEAM = {"write", "waive", "take back", "ask back", "appeal", "answer"}
ALSO_FOR = {"rename": {"compliance"}, "strike": {"compliance"}, "staff": {"compliance", "head"}}
IN_THE_FILE = {*FOR_THE_TEAM, "sign_off", "send_back", "motion", "ballot", "minutes", "chair"}


class IndependenceRules:
    """`look` after every action, proper or random, so that it knows the rating's whole past."""

    def __init__(self, rating):
        self.rating, self.served, self.seen, self.names = rating, set(), set(), {}
        self.names[rating.revision_id] = rating.issuer.name
        self.look()

    def look(self):
        rating = self.rating = Rating.objects.select_related("issuer", "lead").get(id=self.rating.pk)
        assert Issuer.objects.count() == 1
        declarations = Declaration.objects.filter(Q(rating=rating) | Q(rating=None))
        declared = list(declarations.values_list("user", "ground", "rating", "lifting"))
        self.recused = {who for who, ground, on, lifted in declared if ground and (on or not lifted)}
        self.cleared = {who for who, ground, _on, _lifted in declared if not ground} - self.recused
        places = list(rating.participants.values_list("user", "capacity"))
        self.placed = {who for who, _capacity in places}
        self.team = {who for who, capacity in places if capacity == "team"}
        assert not self.recused & {who for who, capacity in places if capacity != "meeting"}
        assert rating.lead.username != "junior"
        assert not rating.team.filter(username="veteran")
        self._check_new_records()
        self.served |= self.team & self.cleared
        if rating.revision_id not in self.names:
            self._check_submission()
        assert rating.stage == "worksheet" or str(rating) == self.names[rating.revision_id]

    def check_allowed(self, name, actor):
        """Call it when a random step has changed something, before looking again."""
        roles, works = set(actor.roles), actor.pk in self.team & self.cleared
        assert name not in ("start", "second record")
        assert name not in IN_THE_FILE or actor.pk in self.cleared
        assert works or name not in FOR_THE_TEAM
        assert works or name not in ALSO_FOR or roles & ALSO_FOR[name]
        assert name not in ("lift", "bar") or "compliance" in roles
        if name in ("schedule", "attendance"):
            assert roles & {"secretary", "compliance", "member"}
            assert actor.pk not in self.served | self.team | self.recused

    def check_sight(self, person):
        person = User.objects.get(id=person.pk)
        inside = person.has_role("analyst", "reviewer", "member") and person.pk in self.placed & self.cleared
        sees = Rating.objects.visible_to(person).filter(id=self.rating.pk).exists()
        assert sees == (inside or person.has_role("compliance"))

    def check_the_end(self):
        assert [one.names.name for one in self.rating.revisions.order_by("id")] == list(self.names.values())
        assert set(self.rating.authors.values_list("user", flat=True)) <= self.served
        grades = set(self.rating.decisions.values_list("grade", flat=True))
        assert len(grades) == 1 or APPEALS.open_rows()

    def _new(self, rows):
        new = [row for row in rows if (type(row), row.pk) not in self.seen]
        self.seen |= {(type(row), row.pk) for row in new}
        return new

    def _check_new_records(self):
        for voting in self._new(Round.objects.all()):
            assert not self.recused & {*voting.voter_ids}
            assert voting.rules["team_may_vote"] or not (self.served | self.team) & {*voting.voter_ids}
        for review in self._new(Review.objects.all()):
            assert review.reviewer_id in self.cleared
            assert review.level == 1 or review.reviewer_id not in self.served
        for meeting in self._new(Meeting.objects.all()):
            assert meeting.convener_id not in self.served | self.team | self.recused

    def _check_submission(self):
        self.names[self.rating.revision_id] = self.rating.issuer.name
        assert self.rating.revision.submitted_by_id in self.team & self.cleared
        assert not Barring.objects.filter(unbarring=None)
        held = Categorisation.objects.filter(source__strike_out=None).values_list("category", flat=True)
        assert {*held, *Waiver.objects.values_list("category", flat=True)} >= {one.key for one in STANDARD}
