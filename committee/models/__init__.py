from committee.models.decisions import Decision, Motion, Override, Round
from committee.models.meetings import Meeting

__all__ = ["Decision", "Meeting", "Motion", "Override", "Round"]
