import pytest
from django.urls import reverse

from ratings.models import Worksheet


@pytest.fixture
def post_change(cast, client_of):
    """`post_change(rating, {"judgments.brand": 5})` saves as the page does, from the latest save."""
    client = client_of(cast.lead)

    def post(rating, fields, name="worksheet:save"):
        seen = Worksheet.objects.get(rating=rating).save_count
        return client.post(reverse(name, args=[rating.pk]), {"seen": seen} | fields)

    return post


@pytest.fixture
def open_sheet(cast, page_of):
    def opened(rating, user=None, name="worksheet:edit", **options):
        page = page_of(user or cast.lead, **options)
        page.goto(reverse(name, args=[rating.pk]))
        return page

    return opened
