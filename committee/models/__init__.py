from committee.models.decisions import Decision, Feedback, Notice
from committee.models.meetings import AgendaItem, Meeting, Minute
from committee.models.motions import Motion, Override
from committee.models.reviews import Referral, Review
from committee.models.rounds import Ballot, Round, Tally

__all__ = [
    "AgendaItem",
    "Ballot",
    "Decision",
    "Feedback",
    "Meeting",
    "Minute",
    "Motion",
    "Notice",
    "Override",
    "Referral",
    "Review",
    "Round",
    "Tally",
]
