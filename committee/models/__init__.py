from committee.models.decisions import Decision, Feedback, Notice
from committee.models.meetings import AgendaItem, Meeting, MeetingNote, Minute
from committee.models.motions import Motion, Override
from committee.models.reviews import Referral, ReturnRequest, Review
from committee.models.rounds import Ballot, Round, Tally

__all__ = [
    "AgendaItem",
    "Ballot",
    "Decision",
    "Feedback",
    "Meeting",
    "MeetingNote",
    "Minute",
    "Motion",
    "Notice",
    "Override",
    "Referral",
    "ReturnRequest",
    "Review",
    "Round",
    "Tally",
]
