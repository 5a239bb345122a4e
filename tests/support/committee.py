"""Take a rating through the reviews, the committee and the issuer's feedback, by the real actions.

An override is `(name, notches, reason)`, with "support" as a fourth value where it moves the support.
"""

from committee.appeals.feedback import lodge_appeal, record_feedback, tell_issuer
from committee.meetings.actions import schedule_meeting
from committee.reviews.actions import sign_off
from committee.voting.ballots import cast_ballot
from committee.voting.motions import NewOverride, propose_motion
from core import clock
from core.files.storage import write_file
from ratings.team.conflicts import declare_conflicts, undeclared
from tests.support.snapshots import built_once
from tests.support.worksheets import submitted_rating

CORPORATE = "pengyuan-corporate"


def review(cast, rating):
    rating.refresh_from_db()
    for reviewer in cast.reviewers:
        sign_off(reviewer, rating.revision)
    rating.refresh_from_db()


def convene(cast, rating, size=5):
    """A meeting today of the first `size` members, who declare no conflict."""
    members = cast.members[:size]
    meeting = schedule_meeting(cast.compliance, clock.today(), cast.chair, members, [rating])
    for member in undeclared(rating, members):
        declare_conflicts(member, rating)
    return meeting


def propose(cast, rating, overrides=(), **terms):
    return propose_motion(cast.chair, rating.revision, [NewOverride(*one) for one in overrides], **terms)


def vote(cast, voting, dissenters=0):
    """Everyone votes; the last `dissenters` of them dissent."""
    voters = [member for member in cast.members if member.pk in voting.voter_ids]
    for left, member in zip(range(len(voters), 0, -1), voters, strict=True):
        if left > dissenters:
            cast_ballot(member, voting, "agree")
        else:
            cast_ballot(member, voting, "dissent", "BBB", "An invented doubt")


def decide(cast, rating, overrides=(), **terms):
    convene(cast, rating)
    vote(cast, propose(cast, rating, overrides, **terms))
    rating.refresh_from_db()
    return rating.decisions.last()


def accept(cast, rating):
    tell_issuer(cast.lead, rating)
    record_feedback(cast.lead, rating)


def appeal(cast, rating):
    tell_issuer(cast.lead, rating)
    material = write_file("虚构增资协议.txt", b"An invented capital increase")
    return lodge_appeal(cast.lead, rating, "New capital has been paid in", [material])


@built_once
def reviewed_rating(cast, methodology=CORPORATE, **options):
    rating = submitted_rating(cast, methodology, **options)
    review(cast, rating)
    return rating


@built_once
def rating_in_vote(cast, methodology=CORPORATE, overrides=(), **options):
    """`rating.rounds.last()` is open to the first five members, and has no ballot."""
    rating = reviewed_rating(cast, methodology, **options)
    convene(cast, rating)
    propose(cast, rating, overrides)
    return rating


@built_once
def decided_rating(cast, methodology=CORPORATE, overrides=(), **options):
    rating = reviewed_rating(cast, methodology, **options)
    decide(cast, rating, overrides)
    return rating


@built_once
def accepted_rating(cast, methodology=CORPORATE, overrides=(), **options):
    rating = decided_rating(cast, methodology, overrides, **options)
    accept(cast, rating)
    return rating
