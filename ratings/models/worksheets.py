from collections.abc import Collection
from functools import cached_property
from typing import Any

from django.db import models

from accounts.models import User
from core import clock
from core.models import Sealed
from methodologies.engine import FIRST_ENGINE, Frozen, Result, rate_partial
from methodologies.engine.basics.scale import write_grades
from methodologies.models import MethodologyVersion
from ratings.models.names import Names
from ratings.models.ratings import Outlook, Rating, Stage, Watch


class Content(models.Model):
    """What the team writes. Numbers in the JSON columns are strings, so that they stay exact."""

    # The engine's case (docs/case-format.md).
    case = models.JSONField(default=dict)
    # Where imported figures came from: {year: {item: {"file", "source_file", "sheet", "cell", "caption"}}}.
    # A figure taken from an earlier rating has that rating's id under "rating" instead.
    origins = models.JSONField(default=dict)
    # Plain text by section. Chapters take its place; see ratings.write_up.chapters.reading.
    text = models.JSONField(default=dict)
    # A `BondRating` for each bond; see ratings.bonds.grades.
    bonds = models.JSONField(default=list)
    # What-ifs kept with an adjustment: {factor: {"before": case, "after": case}}.
    what_ifs = models.JSONField(default=dict)
    # A copy of each peer's grade and figures; see ratings.exhibits.peers.copies.
    peers = models.JSONField(default=list)
    scope_confirmed = models.BooleanField(default=False)
    # Blank in a worksheet means the model grade; a revision always names it.
    recommended_grade = models.CharField(max_length=4, blank=True)
    recommendation_reason = models.TextField(blank=True)
    outlook = models.CharField(max_length=10, choices=Outlook, blank=True)
    watch = models.CharField(max_length=10, choices=Watch, blank=True)

    class Meta:
        abstract = True

    def content(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in CONTENT_FIELDS}


CONTENT_FIELDS = tuple(field.name for field in Content._meta.fields)


class Worksheet(Content):
    rating = models.OneToOneField(Rating, models.PROTECT, related_name="worksheet")
    # Each save names the count that it saw, so that a second tab cannot overwrite the first.
    save_count = models.PositiveIntegerField(default=0)
    saved_at = models.DateTimeField(default=clock.now)
    saved_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    # Carried over from the previous rating and not yet confirmed: "judgments.<id>", "adjustments.<factor>".
    unconfirmed = models.JSONField(default=list)
    # Changes that clashed with a colleague's and await a choice; see ratings.worksheet.clashes.
    clashes = models.JSONField(default=list)
    # Each `Scenario`. They are saved apart from the content: see ratings.scenarios.named.actions.
    scenarios = models.JSONField(default=list)

    def __str__(self) -> str:
        return str(self.rating)

    @cached_property
    def result(self) -> Result:
        """Once it has been submitted, the frozen one."""
        revision = self.rating.revision if self.rating.stage != Stage.WORKSHEET else None
        if revision and (revision.version_id, revision.case) == (self.rating.version_id, self.case):
            return revision.result
        return rate_partial(self.rating.version.definition, self.case)

    def count_save(self, actor: User, only: Collection[str] | None = None) -> None:
        """`only` names the fields that changed, where the caller knows."""
        self.save_count += 1
        self.saved_at, self.saved_by = clock.now(), actor
        self.save(update_fields=None if only is None else [*only, "save_count", "saved_at", "saved_by"])


class Author(models.Model):
    """Someone who opened, changed or submitted a worksheet. Leaving the team does not undo that."""

    rating = models.ForeignKey(Rating, models.PROTECT, related_name="authors")
    user = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(name="an_author_once", fields=["rating", "user"])]

    def __str__(self) -> str:
        return f"{self.rating}: {self.user}"


class ReturnNote(models.Model):
    """Why a submitted rating went back to its worksheet."""

    rating = models.ForeignKey(Rating, models.PROTECT, related_name="return_notes")
    # None when the system sent it back.
    by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    reason = models.TextField(blank=True)
    at = models.DateTimeField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.rating} {self.at}"


class Revision(Sealed, Content):
    """A worksheet as it was submitted."""

    rating = models.ForeignKey(Rating, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField()
    version = models.ForeignKey(MethodologyVersion, models.PROTECT, related_name="+")
    definition_sha256 = models.CharField(max_length=64)
    submitted_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    # `engine_number()` when it was submitted.
    engine = models.PositiveSmallIntegerField(default=FIRST_ENGINE)
    # `Result.snapshot()`. It is large: defer it in lists.
    snapshot = models.JSONField()
    # The text, as `chapters_of` gives it. Empty in a revision that has only plain text.
    chapters = models.JSONField(default=list)
    # The totals and ratios that the text quotes: `Facts.frozen_figures()`. Empty in older revisions.
    figures = models.JSONField(default=dict)
    # The red flags that the team answered: `frozen_flags`. None in older revisions.
    flags = models.JSONField(null=True)
    # Each scenario with its result in brief: `summarise`. The rest is in a `FrozenScenario`.
    scenarios = models.JSONField(default=list)
    # From the result, for lists and peers: each step's outcome by name, and the ids of the assumptions used.
    values = models.JSONField()
    assumptions = models.JSONField()
    indicative_grade = models.CharField(max_length=80)
    standalone_grade = models.CharField(max_length=80)
    model_grade = models.CharField(max_length=4)
    # `Rating.names_today()` when it was submitted.
    frozen_names = models.JSONField(default=dict)

    class Meta:
        constraints = [models.UniqueConstraint(name="one_revision_a_number", fields=["rating", "number"])]

    def __str__(self) -> str:
        return f"{self.rating} r{self.number}"

    @property
    def names(self) -> Names:
        return Names.from_json(self.frozen_names)

    @cached_property
    def frozen(self) -> Frozen:
        return Frozen(self.version.definition, self.case, self.snapshot, self.assumptions)

    @property
    def result(self) -> Result:
        return self.frozen.result

    @property
    def standalone(self) -> str:
        """From the snapshot: in the first release's rows, the column writes a range with a gap as a span."""
        return write_grades(self.snapshot["standalone"])
