"""An invented agency with one rating: the next proper step from any state, and any step by anyone."""

from accounts.agency.actions import update_agency
from accounts.models import Agency, User
from accounts.people.actions import create_person, update_person
from committee.appeals.feedback import lodge_appeal, record_feedback, tell_issuer
from committee.meetings.actions import schedule_meeting, set_attendance, take_chair, write_minutes
from committee.meetings.sittings import sitting_of
from committee.models import Notice
from committee.reviews.actions import send_back, sign_off
from committee.reviews.referrals import return_to_team
from committee.voting.ballots import cast_ballot
from committee.voting.motions import NewOverride, propose_motion
from core import clock
from core.files.storage import write_file
from ratings.models import Worksheet
from ratings.revisions.submission import submit_worksheet
from ratings.team.authors import authors_of
from ratings.team.conflicts import declare_conflicts, recused_ids, undeclared
from ratings.team.staffing import assign_people, reviewers_of, staffing_gaps


class RandomAgency:
    def __init__(self, cast, rating, random):
        self.cast, self.rating, self.random = cast, rating, random

    def proper_step(self, *, agreeable=False):
        """Do what the rating is waiting for, hiring people if need be. This must never be refused."""
        self.rating.refresh_from_db()
        steps = {"worksheet": self._submit, "review": self._review, "feedback": self._answer}
        if self.rating.stage == "committee":
            self._sit(agreeable)
        elif step := steps.get(self.rating.stage):
            step()

    def any_step(self, name):
        """Someone picked at random tries it, perhaps from a stale page."""
        rating, pick = self.rating, self.random.choice
        rating.refresh_from_db()
        everyone = list(User.objects.all())
        insiders = [person for person in everyone if rating.participants.filter(user=person).exists()]
        sitting, rounds = sitting_of(rating), list(rating.rounds.all())
        chair = sitting and sitting.chair
        actor = pick([pick(everyone), pick(insiders), pick(insiders), chair or rating.lead])
        revision = pick([rating.revision, *rating.revisions.all()])
        members = self.random.sample(self.cast.members, pick([3, 5, 6, 7]))
        {
            "sign_off": lambda: sign_off(actor, revision),
            "send_back": lambda: send_back(actor, revision, "Look again"),
            "return": lambda: return_to_team(actor, revision, "Look again"),
            "schedule": lambda: schedule_meeting(actor, clock.today(), members[0], members, [rating]),
            "attendance": lambda: (
                sitting and set_attendance(actor, sitting.item.meeting, members[0], members)
            ),
            "chair": lambda: take_chair(actor, rating),
            "motion": lambda: propose_motion(actor, revision, self._overrides([-18, -2, -1, 0, 1, 5])),
            "ballot": lambda: (
                rounds
                and cast_ballot(
                    actor, pick([rounds[-1], *rounds]), pick(["agree", "dissent", "abstain"]), "A", "Why"
                )
            ),
            "minutes": lambda: write_minutes(actor, rating, "Discussed"),
            "appeal": lambda: self._appeal(actor),
            "answer": lambda: record_feedback(actor, rating, pick(["accepted", "silent"])),
            "recuse": lambda: declare_conflicts(actor, rating, "other", "A conflict"),
            "leave": lambda: actor.is_compliance or update_person(None, actor, is_active=not actor.is_active),
            "roles": lambda: (
                actor.is_compliance
                or update_person(None, actor, roles=self.random.sample(["analyst", "reviewer", "member"], 2))
            ),
            "rules": self._change_rules,
        }[name]()

    def _change_rules(self):
        pick = self.random.choice
        numerator, denominator = pick([(2, 3), (3, 5), (1, 1)])
        update_agency(
            None,
            quorum=pick([3, 5, 6, 8]),
            majority_numerator=numerator,
            majority_denominator=denominator,
            allow_abstention=pick([True, False]),
            team_may_vote=pick([True, False]),
        )

    def _overrides(self, sizes):
        pick = self.random.choice
        return [
            NewOverride(f"Override {n}", pick(sizes), "A reason", pick(["standalone", "support"]))
            for n in range(pick([0, 1, 2]))
        ]

    def _hire(self, role):
        name = f"hired{User.objects.count()}"
        return create_person(None, username=name, name=f"Invented {name}", roles=[role])

    def _cleared(self, *people):
        for person in undeclared(self.rating, people):
            declare_conflicts(person, self.rating)
        return people[0]

    def _restaff(self):
        team, reviewers = (
            [self._hire(role) for _ in range(n)] for role, n in (("analyst", 2), ("reviewer", 3))
        )
        assign_people(self.cast.compliance, self.rating, team[0], team, reviewers)
        self._cleared(*team, *reviewers)

    def _lead(self):
        if staffing_gaps(self.rating):
            self._restaff()
        return self.rating.lead

    def _submit(self):
        submit_worksheet(self._lead(), self.rating, Worksheet.objects.get().save_count)

    def _review(self):
        self._lead()
        sign_off(reviewers_of(self.rating)[self.rating.revision.reviews.count()], self.rating.revision)

    def _sit(self, agreeable):
        sitting = sitting_of(self.rating)
        if sitting and (voting := sitting.item.open_round):
            voters = User.objects.filter(id__in=voting.voter_ids).exclude(
                id__in=voting.ballots.values("voter")
            )
            choice = "agree" if agreeable or self.random.random() < 0.8 else "dissent"
            cast_ballot(self._cleared(self.random.choice(list(voters))), voting, choice, "A", "A reason")
        elif not (sitting and sitting.has_quorum):
            barred = {*recused_ids(self.rating), *authors_of([self.rating.pk])[self.rating.pk]}
            members = list(
                User.objects.holding("member").exclude(id__in=barred).exclude(id__in=self.rating.team)
            )
            size = Agency.current().quorum + self.random.choice([0, 1])
            members = [*members, *(self._hire("member") for _ in range(size - len(members)))][:size]
            schedule_meeting(self.cast.compliance, clock.today(), members[0], members, [self.rating])
        elif sitting.chair is None:
            take_chair(self._cleared(self.random.choice(sitting.voters)), self.rating)
        else:
            propose_motion(self._cleared(sitting.chair), self.rating.revision, self._overrides([-2, -1]))

    def _answer(self):
        if not Notice.objects.exists():
            tell_issuer(self._lead(), self.rating)
        elif self.random.random() < 0.5:
            self._appeal(self._lead())
        else:
            record_feedback(self._lead(), self.rating)

    def _appeal(self, actor):
        lodge_appeal(actor, self.rating, "New capital", [write_file("new.txt", b"new")])
