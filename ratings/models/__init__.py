from ratings.models.history import HistoryEvent, Standing
from ratings.models.issuers import Bond, Issuer
from ratings.models.ratings import (
    Declaration,
    Lifting,
    Outlook,
    Participant,
    Rating,
    SourceFile,
    Stage,
    Watch,
)
from ratings.models.regions import Region
from ratings.models.worksheets import Author, ReturnNote, Revision, Worksheet

__all__ = [
    "Author",
    "Bond",
    "Declaration",
    "HistoryEvent",
    "Issuer",
    "Lifting",
    "Outlook",
    "Participant",
    "Rating",
    "Region",
    "ReturnNote",
    "Revision",
    "SourceFile",
    "Stage",
    "Standing",
    "Watch",
    "Worksheet",
]
