from django.db import models


class Region(models.Model):
    """A region's public statistics for one year, entered once and picked by any worksheet."""

    name = models.CharField(max_length=80)
    year = models.PositiveSmallIntegerField()
    # Decimal strings in 亿元, under the field names that the definitions use.
    figures = models.JSONField(default=dict)

    class Meta:
        ordering = ["-year", "name"]
        constraints = [models.UniqueConstraint(name="one_region_a_year", fields=["year", "name"])]

    def __str__(self) -> str:
        return f"{self.name} {self.year}"
