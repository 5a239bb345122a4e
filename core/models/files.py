from django.db import models

from core.models.audit import Sealed


class StoredFile(Sealed):
    """Bytes kept in Django's storage under their SHA-256."""

    name = models.CharField(max_length=255)
    path = models.CharField(max_length=255)
    sha256 = models.CharField(max_length=64, db_index=True)
    size = models.BigIntegerField()

    class Meta:
        app_label = "accounts"

    def __str__(self) -> str:
        return self.name
