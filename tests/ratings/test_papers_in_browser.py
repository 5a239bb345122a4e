"""From the start of a rating to a complete file, in Chromium."""

import pytest
from playwright.sync_api import expect

from ratings.models import Rating
from ratings.papers.contents import contents_of
from tests.support.cast import started_rating
from tests.support.papers import require_papers

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]
NAMES = {
    "评级委托协议（盖章）.pdf": "engagement",
    "尽调提纲.docx": "outline",
    "2025 Audit <b>.PDF": "audits",
    "财务总监访谈.docx": "interviews",
    "照片.zip": "other",
}


def test_many_papers_go_up_at_once_each_with_its_category(cast, page_of):
    rating = started_rating(cast)
    require_papers()
    page = page_of(cast.lead)
    page.goto(f"/ratings/{rating.pk}/papers/")
    files = [{"name": name, "mimeType": "application/pdf", "buffer": name.encode()} for name in NAMES]
    page.get_by_label("Papers to add").set_input_files(files)
    for name, key in NAMES.items():
        expect(page.get_by_label(name)).to_have_value(key)
    page.get_by_label("照片.zip").select_option("visits")
    page.get_by_role("button", name="Add papers").click()
    expect(page.get_by_text("Papers added: 5.")).to_be_visible()
    assert [category.key for category in contents_of(Rating.objects.get()).missing] == ["working"]
