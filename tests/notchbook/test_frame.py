import pytest

from ratings.models import Issuer
from tests.support.worksheets import filled_rating, submit

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]

WIDTH, HEIGHT = 1366, 768
MEASURE = """() => ({
  work: document.querySelector("main > *").getBoundingClientRect().top,
  width: document.documentElement.scrollWidth,
  lastTab: document.querySelector(".rating-band .tabs > :last-child").getBoundingClientRect().right,
})"""


def test_work_starts_in_the_top_sixth_of_a_laptop_screen(cast, page_of):
    rating = filled_rating(cast)
    Issuer.objects.update(name="虚构的很长名称" * 17, name_en="An Invented Long Name " * 9)
    pages = [page_of(cast.lead, locale, WIDTH, HEIGHT) for locale in ("zh-CN", "en")]

    def check(*tabs):
        for page in pages:
            for tab in tabs:
                assert page.goto(f"{rating.get_absolute_url()}{tab}").ok
                found = page.evaluate(MEASURE)
                assert 0 < found["work"] <= HEIGHT / 6, tab
                assert found["lastTab"] <= found["width"] == WIDTH, tab

    check("text/", "worksheet/")
    for page in pages:
        assert page.locator("#grid").bounding_box()["y"] <= HEIGHT * 0.3
    submit(cast, rating)  # From here on a rating has all its tabs.
    check("", "committee/")
