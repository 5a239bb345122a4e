"""What the team and the chair should look at before a report goes out. None of it blocks the issue."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from django.utils import translation
from django.utils.translation import gettext as _

from accounts.models import Agency
from core.language import local
from core.remembered import digest_of, remembered
from methodologies.engine import catalogue
from ratings.exhibits.facts.keys import key_of
from ratings.exhibits.standard import has_content
from ratings.exhibits.tie_out import Finding
from ratings.write_up.chapters.freezing import chapter_url
from ratings.write_up.chapters.reading import language_of
from ratings.write_up.documents.nodes import Node, is_empty, walk
from ratings.write_up.documents.rendering import holders_in
from ratings.write_up.narrative import SUMMARY
from reports.document import Edition


@dataclass(frozen=True)
class Mismatch:
    chapter: str
    url: str
    words: str
    message: str


def mismatches(edition: Edition) -> list[Mismatch]:
    """Typed figures that the statements contradict, and typed grades that differ from the decision."""
    facts = key_of(edition.live.facts)

    def findings(document: Node) -> Sequence[Finding]:
        return remembered((mismatches, facts, digest_of(document)), lambda: edition.live.findings(document))

    return [
        Mismatch(
            local(chapter["title"]), chapter_url(edition.rating, chapter["key"]), found.text, found.message
        )
        for chapter in edition.chapters
        for found in findings(chapter["document"])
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
    if not has_content(facts, "peers"):
        yield translation.pgettext("report", "Peer comparison")
    body = (chapter["document"] for chapter in edition.chapters if chapter["key"] not in SUMMARY)
    if not any(holders_in(each, edition.live) for document in body for each in walk(document, "exhibit")):
        yield translation.pgettext("report", "Ownership chart")
    agency = Agency.current()
    if not agency.signatory:
        yield _("Signatory")
    if not agency.seal_id:
        yield _("Seal")


def in_another_language(edition: Edition) -> bool:
    with translation.override(edition.language):  # A tie goes to the active language.
        return language_of(edition.chapters) != edition.language
