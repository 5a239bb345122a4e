from django.db import models

from core.models import Sealed
from ratings.models.worksheets import Revision


class FrozenScenario(Sealed):
    """The bulk of a scenario as it was submitted. Its summary is in the revision, which many pages read."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="frozen_scenarios")
    # The scenario's id among the revision's.
    number = models.PositiveIntegerField()
    # The projected figures with their formulas: `statements_of`.
    statements = models.JSONField()
    # For each year that was rated: its case, snapshot, assumptions and grade.
    results = models.JSONField()

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(name="a_scenario_frozen_once", fields=["revision", "number"])]

    def __str__(self) -> str:
        return f"{self.revision} #{self.number}"
