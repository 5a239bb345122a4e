"""The standard checklist, which the cast's agency has switched off, and a file that meets it."""

from core.files.storage import write_file
from ratings.papers.actions import add_papers
from ratings.papers.checklist import STANDARD, save_checklist


def require_papers():
    save_checklist(None, STANDARD)


def complete_file(cast, rating):
    papers = [(write_file(f"虚构{one.name_zh}.txt", one.key.encode()), one.key) for one in STANDARD]
    add_papers(cast.lead, rating, papers)
