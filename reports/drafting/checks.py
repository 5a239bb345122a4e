"""What the team and the chair should look at before a report goes out. None of it blocks the issue."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.utils import translation
from django.utils.translation import gettext as _

from accounts.models import Agency
from core.language import local
from methodologies.engine import catalogue
from ratings.write_up.chapters.freezing import chapter_url
from ratings.write_up.chapters.reading import language_of
from ratings.write_up.documents.nodes import is_empty
from ratings.write_up.narrative import SUMMARY
from reports.document import Edition
from reports.document.exhibits import ownership_chart


@dataclass(frozen=True)
class Mismatch:
    chapter: str
    url: str
    words: str
    message: str


def mismatches(edition: Edition) -> list[Mismatch]:
    """Typed figures that the statements contradict, and typed grades that differ from the decision."""
    return [
        Mismatch(
            local(chapter["title"]), chapter_url(edition.rating, chapter["key"]), found.text, found.message
        )
        for chapter in edition.chapters
        for found in edition.live.findings(chapter["document"])
    ]


def omissions(edition: Edition) -> Iterator[str]:
    """What a report usually has, and this one would go without."""
    for chapter in edition.chapters:
        if is_empty(chapter["document"]):
            yield str(SUMMARY.get(chapter["key"]) or local(chapter["title"]))
    facts = edition.live.facts
    for key in ("net_profit", "total_liabilities"):
        if not facts.first_known(key):
            yield local(catalogue()[key].label)
    if not facts.quarter:
        yield _("The latest quarter")
    if not edition.live.standard("peers"):
        yield translation.pgettext("report", "Peer comparison")
    if not ownership_chart(edition.body):
        yield translation.pgettext("report", "Ownership chart")
    agency = Agency.current()
    if not agency.signatory:
        yield _("Signatory")
    if not agency.seal_id:
        yield _("Seal")


def in_another_language(edition: Edition) -> bool:
    with translation.override(edition.language):  # A tie goes to the active language.
        return language_of(edition.chapters) != edition.language
