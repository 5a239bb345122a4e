"""Where the tour stands. It is read off the rating, so it follows a visitor who wanders or comes back."""

from dataclasses import dataclass

from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from committee.meetings.sittings import sitting_of
from notchbook.demo.tour.company import STEM
from notchbook.demo.turns import whose_turn
from ratings.models import Rating, Stage
from ratings.revisions.submission import why_not_submit
from ratings.statements.models import Upload
from ratings.worksheet.periods import figures_of
from ratings.write_up.chapters.surveys import surveys_of
from reports.drafting.drafts import current_draft, standing_report
from reports.models import Report

STEPS = (
    _("Drop an annual report"),
    _("Draft a chapter"),
    _("Submit the rating"),
    _("Cast the deciding vote"),
    _("Open the signed report"),
)
ANALYST, COMPLIANCE = "analyst1", "compliance1"


@dataclass(frozen=True)
class Stop:
    name: str
    step: int
    page: str
    # What to do on that page, and the button that leads there from any other.
    task: StrOrPromise
    way_there: StrOrPromise
    # The button that has it done for the visitor.
    help: StrOrPromise = ""
    # It can end with no new page, so the bar keeps asking.
    watched: bool = False


WORKSHEET, CHAPTER = "worksheet:edit", "write_up:chapter"
TO_WORKSHEET, TO_CHAPTER = _("Go to the worksheet"), _("Go to the financial chapter")
TO_REPORT = _("Go to the report")
DROP = Stop(
    "drop", 1, WORKSHEET, _("Download the PDF, then drop it on this page."), TO_WORKSHEET, _("Drop it for me")
)
ENTER = Stop(
    "enter",
    1,
    "importing:preview",
    _("Click a figure to see its page in the PDF. Then enter the figures."),
    _("Go to the preview"),
)
DRAFT = Stop("draft", 2, CHAPTER, _("Press “Draft from the statements”."), TO_CHAPTER, watched=True)
REASONS = Stop(
    "reasons",
    2,
    CHAPTER,
    _("The draft says what moved, and leaves you to say why. Type over its marks, or:"),
    TO_CHAPTER,
    _("Let a colleague give the reasons"),
    watched=True,
)
GAPS = Stop(
    "gaps",
    3,
    WORKSHEET,
    _("The panel lists what is still missing."),
    TO_WORKSHEET,
    _("Let a colleague fill the gaps"),
    watched=True,
)
SUBMIT = Stop("submit", 3, WORKSHEET, _("Press “Submit for review”, under the grade."), TO_WORKSHEET)
REVIEW = Stop(
    "review",
    4,
    "",
    _("Three reviewers sign off, and then the committee meets."),
    "",
    _("Let the colleagues review and vote"),
)
AGAIN = Stop("again", 4, "", _("The motion did not carry."), "", _("Let the chair put it again"))
VOTE = Stop(
    "vote",
    4,
    "committee:decide",
    _("The others have voted. Read the motion, and cast the last ballot."),
    _("Go on as a committee member"),
)
APPROVE = Stop(
    "approve",
    5,
    "",
    _("Decided. The issuer is told, and the chair approves the report."),
    "",
    _("Let the colleagues issue it"),
)
WAIT = Stop(
    "wait", 5, "reports:report", _("The report is being typeset and signed…"), TO_REPORT, watched=True
)
READ = Stop("read", 5, "reports:report", _("The report is signed and issued. The tour ends here."), TO_REPORT)


@dataclass(frozen=True)
class Tour:
    rating: Rating
    stop: Stop
    # Whose part the visitor plays there.
    username: str

    @property
    def title(self) -> StrOrPromise:
        return STEPS[self.stop.step - 1]

    @property
    def url(self) -> str:
        """Blank where only the colleagues have anything to do."""
        chapter = ["financial"] if self.stop.page == CHAPTER else []
        return self.stop.page and reverse(self.stop.page, args=[self.rating.pk, *chapter])

    def is_at(self, path: str, username: str) -> bool:
        """Whether a visitor can do the task from there."""
        return not self.stop.page or (path, username) == (self.url, self.username)

    @property
    def model_grade(self) -> str:
        return "/".join(self.rating.worksheet.result.model_grade)

    @property
    def report(self) -> Report | None:
        return standing_report(self.rating)


def current_tour() -> Tour | None:
    """The latest. None before the first, and once its rating is discontinued."""
    rating = Rating.objects.filter(issuer__name__startswith=STEM).order_by("-issuer_id", "id").first()
    if rating is None or rating.stage == Stage.ABANDONED:
        return None
    if rating.stage == Stage.WORKSHEET:
        return Tour(rating, _in_worksheet(rating), ANALYST)
    if rating.stage == Stage.REVIEW:
        return Tour(rating, REVIEW, ANALYST)
    if rating.stage == Stage.COMMITTEE:
        return _in_committee(rating)
    if rating.stage == Stage.ISSUED:
        return Tour(rating, READ, COMPLIANCE)
    draft = current_draft(rating)
    return Tour(rating, WAIT, COMPLIANCE) if draft and draft.approval_id else Tour(rating, APPROVE, ANALYST)


def _in_worksheet(rating: Rating) -> Stop:
    worksheet = rating.worksheet
    if not any(figures_of(worksheet.case, year).get("total_assets") for year in worksheet.case["years"][-1:]):
        return ENTER if Upload.objects.filter(rating=rating, analyst__username=ANALYST).exists() else DROP
    chapter = next((one for one in surveys_of(worksheet) if one.key == "financial"), None)
    if chapter and chapter.is_empty:
        return DRAFT
    if chapter and chapter.reasons:
        return REASONS
    return GAPS if why_not_submit(rating) else SUBMIT


def _in_committee(rating: Rating) -> Tour:
    sitting = sitting_of(rating)
    if sitting and sitting.item.open_round:
        first, *others = whose_turn(rating)
        return Tour(rating, REVIEW, ANALYST) if others else Tour(rating, VOTE, first.username)
    has_failed = sitting and rating.rounds.filter(motion__revision=rating.revision).exists()
    return Tour(rating, AGAIN if has_failed else REVIEW, ANALYST)
