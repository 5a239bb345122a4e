"""An invented agency with one rating: the next proper step from any state, and any step by anyone."""

from dateutil.relativedelta import relativedelta

from accounts.agency.actions import update_agency
from accounts.models import WORKING_ROLES, Agency, User
from accounts.people.actions import create_person, update_person
from committee.appeals.feedback import lodge_appeal, record_feedback, tell_issuer
from committee.meetings.actions import schedule_meeting, set_attendance, take_chair, write_minutes
from committee.meetings.declarations import declare_for_agenda
from committee.meetings.sittings import sitting_of
from committee.models import Notice
from committee.reviews.actions import send_back, sign_off, why_not_review
from committee.reviews.referrals import return_to_team
from committee.reviews.withdrawals import ask_for_return, take_back
from committee.voting.ballots import cast_ballot
from committee.voting.motions import NewOverride, propose_motion
from core import clock
from core.files.storage import write_file
from ratings.assignments.actions import abandon_rating, start_rating
from ratings.issuers.actions import create_issuer, update_issuer
from ratings.issuers.barring import bar_issuer, standing_barrings, unbar_issuer
from ratings.models import Rating, Worksheet
from ratings.papers.actions import add_papers, strike_out, waive_paper
from ratings.papers.checklist import STANDARD
from ratings.papers.contents import contents_of
from ratings.revisions.submission import submit_worksheet
from ratings.team.authors import authors_of
from ratings.team.conflicts import (
    declare_conflicts,
    lift_conflict,
    record_conflict,
    recused_ids,
    standing_conflicts,
    undeclared,
)
from ratings.team.staffing import assign_people, may_staff, reviewers_of, staffing_gaps
from ratings.worksheet.saving import save_worksheet
from tests.support.cast import duplicates_allowed

# Compliance tries these half the time, or they would seldom succeed.
RULINGS = ("lift", "bar", "conflict")


def add_veteran(rating):
    """An analyst who served on the issuer last year, in an agency where one year is the most."""
    update_agency(None, rotation_years=1)
    veteran = create_person(None, username="veteran", name="Veteran", roles=["analyst"])
    with duplicates_allowed():
        earlier = start_rating(veteran, rating.issuer, rating.version)
    abandon_rating(veteran, earlier, "An invented reason")
    Rating.objects.filter(id=earlier.pk).update(started_at=clock.now() - relativedelta(years=1))


class RandomAgency:
    def __init__(self, cast, rating, random):
        rating.refresh_from_db()
        self.cast, self.rating, self.random = cast, rating, random
        self.actor, self.names = None, [rating.issuer.name]
        self.veteran = User.objects.get(username="veteran")
        self.junior = create_person(
            None, username="junior", name="Junior", roles=["analyst"], rating_since=clock.today()
        )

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
        overseer = pick([self.cast.secretary, self.cast.head, self.cast.compliance])
        actor = pick(
            [pick(everyone), pick(insiders or everyone), chair or rating.lead, rating.lead, overseer]
        )
        seldom_allowed = name in (*RULINGS, "staff", "strike")
        self.actor = actor = self.cast.compliance if seldom_allowed and pick([True, False]) else actor
        issuer, version = rating.issuer, rating.version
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
                or update_person(
                    None, actor, roles=self.random.sample([*WORKING_ROLES, "secretary", "head"], 3)
                )
            ),
            "declare": lambda: declare_for_agenda(actor, {rating: ("", "")}),
            "conflict": lambda: record_conflict(actor, pick([actor, pick(everyone)]), issuer, "other", "Why"),
            "lift": lambda: (one := standing_conflicts().first()) and lift_conflict(actor, one, "It ended"),
            "start": lambda: start_rating(actor, issuer, version, lead=self.cast.outsider),
            "second record": lambda: create_issuer(self.junior, name=f" {pick(self.names)}。"),
            "rename": lambda: update_issuer(actor, issuer, name=f"虚构更名{self.random.random()}"),
            "bar": lambda: bar_issuer(actor, issuer, "A shareholder"),
            "staff": lambda: self._change_team(
                actor, pick([self.cast.outsider, self.junior, self.veteran, pick(everyone)])
            ),
            "write": lambda: save_worksheet(
                actor,
                rating,
                Worksheet.objects.get(rating=self.rating).save_count,
                recommendation_reason=str(self.random.random()),
            ),
            "strike": lambda: strike_out(actor, pick(list(rating.source_files.order_by("id"))), "Wrong"),
            "waive": lambda: waive_paper(actor, rating, pick(STANDARD).key, "Why"),
            "take back": lambda: take_back(actor, revision),
            "ask back": lambda: ask_for_return(actor, revision, "A slip"),
            "rules": self._change_rules,
        }[name]()

    def _change_team(self, actor, person):
        """The person joins the team, perhaps as its lead, or leaves it."""
        team = set(self.rating.team) ^ {person}
        lead = person if person in team and self.random.random() < 0.5 else self.rating.lead
        reviewers = [one if one != person else None for one in reviewers_of(self.rating)]
        assign_people(actor, self.rating, lead, sorted(team, key=lambda one: one.pk), reviewers)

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

    def hire(self, role):
        name = f"hired{User.objects.count()}"
        return create_person(None, username=name, name=f"Invented {name}", roles=[role])

    def _cleared(self, *people):
        for person in undeclared(self.rating, people):
            if self.rating.stage == "committee":
                declare_for_agenda(person, {self.rating: ("", "")})
            else:
                declare_conflicts(person, self.rating)
        return people[0]

    def _restaff(self):
        team, reviewers = (
            [self.hire(role) for _ in range(n)] for role, n in (("analyst", 2), ("reviewer", 3))
        )
        head = self.cast.head
        staffer = head if may_staff(User.objects.get(id=head.pk), self.rating) else self.cast.compliance
        assign_people(staffer, self.rating, team[0], team, reviewers)
        self._cleared(*team, *reviewers)

    def _lead(self):
        if staffing_gaps(self.rating):
            self._restaff()
        return self.rating.lead

    def _submit(self):
        for barring in standing_barrings():
            unbar_issuer(self.cast.compliance, barring, "It has sold")
        lead = self._lead()
        for category in contents_of(self.rating).missing:
            add_papers(lead, self.rating, [(write_file(category.key, b"Invented"), category.key)])
        submit_worksheet(lead, self.rating, Worksheet.objects.get(rating=self.rating).save_count)

    def _review(self):
        self._lead()
        given = list(self.rating.revision.reviews.values_list("reviewer", flat=True))
        reviewer = reviewers_of(self.rating)[len(given)]
        if why_not_review(self._cleared(reviewer), self.rating, self.rating.revision):
            self._restaff()
        sign_off(reviewers_of(self.rating)[len(given)], self.rating.revision)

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
            members = [*members, *(self.hire("member") for _ in range(size - len(members)))][:size]
            secretaries = (
                User.objects.holding("secretary").exclude(id__in=barred).exclude(id__in=self.rating.team)
            )
            schedule_meeting(
                secretaries.first() or self.cast.compliance, clock.today(), members[0], members, [self.rating]
            )
        elif sitting.chair is None:
            independent = [voter for voter in sitting.voters if voter.pk not in sitting.barred]
            take_chair(self._cleared(self.random.choice(independent)), self.rating)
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
