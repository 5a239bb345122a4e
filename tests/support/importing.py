from decimal import Decimal

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from ratings.models import Worksheet
from ratings.statements.models import Upload
from ratings.worksheet.saving import save_worksheet


class Importer:
    """An analyst's browser, on one rating."""

    def __init__(self, client, rating):
        self.client, self.rating = client, rating

    def url(self, name):
        return reverse(f"importing:{name}", args=[self.rating.pk])

    def drop(self, *sources, **fields):
        files = [SimpleUploadedFile(source.name, source.content) for source in sources]
        self.page = self.client.post(self.url("upload"), {"files": files, **fields}, follow=True)
        self.remember()
        return self.page

    def press(self, button="", value="", **fields):
        data = self.hidden | ({button: value} if button else {}) | fields
        self.page = self.client.post(self.url("decide"), data, follow=True)
        self.remember()
        return self.page

    def remember(self):
        upload = Upload.objects.filter(rating=self.rating).first()
        self.hidden = {"upload": upload.pk if upload else "", "seen": self.worksheet.save_count}

    @property
    def worksheet(self):
        return Worksheet.objects.get(rating=self.rating)

    def figure(self, key, year=2024):
        text = self.worksheet.case["statements"].get(str(year), {}).get(key)
        return text and Decimal(text)

    def save(self, actor, **parts):
        save_worksheet(actor, self.rating, self.worksheet.save_count, case=self.worksheet.case | parts)
