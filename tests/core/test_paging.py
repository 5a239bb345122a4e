import pytest

from accounts.models import User
from core.web.paging import paged
from tests.support.cast import person


@pytest.mark.parametrize(
    ("asked", "names", "has_next"),
    [
        ("", "ab", True),
        ("2", "cd", False),
        ("3", "", False),
        ("0", "ab", True),
        ("x", "ab", True),
        ("9" * 30, "ab", True),
    ],
)
def test_pages(db, rf, asked, names, has_next):
    for name in "abcd":
        person(name)
    page = paged(rf.get("/", {"page": asked}), User.objects.all(), size=2)
    assert ("".join(user.username for user in page), page.has_next) == (names, has_next)
