from ratings.models.book import BookDraft
from ratings.models.chapters import CarriedPassage, Chapter, ChapterVersion, Outline, Picture
from ratings.models.comments import Comment
from ratings.models.history import BookImport, HistoryEvent, HistoryLine, Standing
from ratings.models.independence import Barring, Departure, LookBack, RestartConsent, Unbarring
from ratings.models.issuers import Bond, Issuer, IssuerKey, UsualTeam
from ratings.models.papers import Categorisation, ChecklistVersion, StrikeOut, Waiver
from ratings.models.past import BondEvent, EarlierReport, Voiding
from ratings.models.ratings import (
    Declaration,
    Lifting,
    Outlook,
    OutlookLabels,
    Participant,
    Rating,
    SourceFile,
    Stage,
    TeamService,
    Watch,
)
from ratings.models.regions import Region
from ratings.models.scenarios import FrozenScenario
from ratings.models.season import Assignment, DeliveredCompany, Delivery, IssuerStatements, Prompt
from ratings.models.support import BackerFlag, Reliance, StressTest
from ratings.models.worksheets import Author, ReturnNote, Revision, Worksheet

__all__ = [
    "Assignment",
    "Author",
    "BackerFlag",
    "Barring",
    "Bond",
    "BondEvent",
    "BookDraft",
    "BookImport",
    "CarriedPassage",
    "Categorisation",
    "Chapter",
    "ChapterVersion",
    "ChecklistVersion",
    "Comment",
    "Declaration",
    "DeliveredCompany",
    "Delivery",
    "Departure",
    "EarlierReport",
    "FrozenScenario",
    "HistoryEvent",
    "HistoryLine",
    "Issuer",
    "IssuerKey",
    "IssuerStatements",
    "Lifting",
    "LookBack",
    "Outline",
    "Outlook",
    "OutlookLabels",
    "Participant",
    "Picture",
    "Prompt",
    "Rating",
    "Region",
    "Reliance",
    "RestartConsent",
    "ReturnNote",
    "Revision",
    "SourceFile",
    "Stage",
    "Standing",
    "StressTest",
    "StrikeOut",
    "TeamService",
    "Unbarring",
    "UsualTeam",
    "Voiding",
    "Waiver",
    "Watch",
    "Worksheet",
]
