"""An invented paper for each line of the checklist."""

from accounts.models import User
from core.files.storage import write_file
from ratings.models import Rating
from ratings.papers.actions import add_papers
from ratings.papers.contents import contents_of


def complete_file(lead: User, rating: Rating) -> None:
    papers = []
    for category in contents_of(rating).missing:
        text = f"{rating.issuer.name}{category.name_zh}\n本文件为演示而虚构。\n"
        papers.append((write_file(f"{category.name_zh}（虚构）.txt", text.encode("utf-8-sig")), category.key))
    if papers:
        add_papers(lead, rating, papers)
