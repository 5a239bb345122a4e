from django.db import models

from accounts.models import User


class Meeting(models.Model):
    date = models.DateField()
    chair = models.ForeignKey(User, models.PROTECT, related_name="+")

    def __str__(self) -> str:
        return f"{self.date} #{self.pk}"
