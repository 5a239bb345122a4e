from ratings.models.chapters import CarriedPassage, Chapter, ChapterVersion, Outline, Picture
from ratings.models.comments import Comment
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
    "CarriedPassage",
    "Chapter",
    "ChapterVersion",
    "Comment",
    "Declaration",
    "HistoryEvent",
    "Issuer",
    "Lifting",
    "Outline",
    "Outlook",
    "Participant",
    "Picture",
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
