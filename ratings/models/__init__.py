from ratings.models.chapters import CarriedPassage, Chapter, ChapterVersion, Outline, Picture
from ratings.models.comments import Comment
from ratings.models.history import HistoryEvent, Standing
from ratings.models.independence import Barring, Departure, LookBack, RestartConsent, Unbarring
from ratings.models.issuers import Bond, Issuer, IssuerKey
from ratings.models.papers import Categorisation, ChecklistVersion, StrikeOut, Waiver
from ratings.models.ratings import (
    Declaration,
    Lifting,
    Outlook,
    Participant,
    Rating,
    SourceFile,
    Stage,
    TeamService,
    Watch,
)
from ratings.models.regions import Region
from ratings.models.worksheets import Author, ReturnNote, Revision, Worksheet

__all__ = [
    "Author",
    "Barring",
    "Bond",
    "CarriedPassage",
    "Categorisation",
    "Chapter",
    "ChapterVersion",
    "ChecklistVersion",
    "Comment",
    "Declaration",
    "Departure",
    "HistoryEvent",
    "Issuer",
    "IssuerKey",
    "Lifting",
    "LookBack",
    "Outline",
    "Outlook",
    "Participant",
    "Picture",
    "Rating",
    "Region",
    "RestartConsent",
    "ReturnNote",
    "Revision",
    "SourceFile",
    "Stage",
    "Standing",
    "StrikeOut",
    "TeamService",
    "Unbarring",
    "Waiver",
    "Watch",
    "Worksheet",
]
