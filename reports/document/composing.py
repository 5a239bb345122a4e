"""The published report."""

from typing import Any

from django.template.loader import render_to_string
from django.utils import translation
from django.utils.translation import gettext as _

from accounts.models import Agency, User
from core import clock
from core.refusals import Refusal
from ratings.models import Rating
from ratings.team.authors import team_members
from ratings.team.conflicts import declarers
from ratings.write_up.chapters.pictures import pictures_in
from ratings.write_up.documents.rendering import render_chapters
from reports.document import outcome, scorecard, standard_text
from reports.document.edition import Edition
from reports.document.exhibits import appendix_exhibits, summary_tables
from reports.document.stationery import agency_pictures, letterhead
from reports.rendering.messages import SEAL_URL, Rendered, picture_url
from reports.rendering.process import OnProgress, render_pdf
from reports.rendering.unprintable import Unprintable, find_unprintable, spell_out_unprintable, tidy


def render_report(edition: Edition, on_progress: OnProgress | None = None) -> Rendered:
    """A draft spells out a character that no font has. A report for issue is refused over it."""
    html = report_html(edition)
    if unprintable := find_unprintable(html):
        if edition.imprint:
            raise Refusal(_name_them(unprintable))
        html = spell_out_unprintable(report_html(edition, unprintable))
    return render_pdf(html, report_pictures(edition), on_progress, Agency.current().colour)


def report_pictures(edition: Edition) -> dict[str, bytes]:
    own = {
        picture_url(name): picture for name, picture in pictures_in(edition.rating, edition.chapters).items()
    }
    return own | agency_pictures(Agency.current(), with_seal=edition.imprint is not None)


def report_html(edition: Edition, unprintable: list[Unprintable] | None = None) -> str:
    with translation.override(edition.language):
        context = shared_context(edition)
        context |= _report_context(edition, context) | {"unprintable": unprintable}
        html = render_to_string("reports/document/report.html", context)
    return tidy(html, edition.wording.substitutes if edition.wording else None)


def unprintable_in(edition: Edition) -> list[Unprintable]:
    return find_unprintable(report_html(edition))


def why_not_printable(edition: Edition) -> str | None:
    unprintable = unprintable_in(edition)
    return _name_them(unprintable) if unprintable else None


def file_name(rating: Rating, language: str, number: str) -> str:
    with translation.override(language):
        return f"{number} {rating} {standard_text.title(rating)}.pdf"


def shared_context(edition: Edition) -> dict[str, Any]:
    """What the report and the committee paper both print."""
    rating, result, stationery = edition.rating, edition.content.result, letterhead()
    verdict, history = outcome.verdict(edition), outcome.history(edition)
    written = {chapter["key"]: chapter for chapter in edition.chapters}
    summary = [written[key] for key in standard_text.SUMMARY_ORDER if key in written]
    previous = outcome.previous(history)
    return {
        **stationery,
        "rating": rating,
        "names": edition.names,
        "version": getattr(edition.content, "version", rating.version),
        "definition": result.definition,
        "own_methodology": standard_text.is_publisher(stationery["agency"], result.definition),
        "result": result,
        "verdict": verdict,
        "history": history,
        "previous": previous,
        "previous_decision": previous and previous.rating and previous.rating.decisions.last(),
        "move": outcome.move(verdict, history),
        "bonds": outcome.bond_rows(verdict, history, edition.names.bond_codes),
        "summary": render_chapters(summary, edition.live, picture_url),
        "tables": summary_tables(edition),
        "team": team_of(rating),
        "submitter": getattr(edition.content, "submitted_by", None),
    }


def _report_context(edition: Edition, shared: dict[str, Any]) -> dict[str, Any]:
    agency, result, verdict = shared["agency"], shared["result"], shared["verdict"]
    body = edition.body
    levels = scorecard.factor_levels(result)
    appended = appendix_exhibits(edition, body)
    return {
        "edition": edition,
        "imprint": edition.imprint,
        "corrects": edition.wording.corrects if edition.wording else None,
        "later": outcome.later(edition),
        "dated": edition.imprint.issued_on if edition.imprint else clock.today(),
        "seal_url": SEAL_URL if agency.seal_id and edition.imprint else "",
        "title": standard_text.title(edition.rating),
        "declaration": standard_text.declaration(agency),
        "level_rows": [levels[start : start + 2] for start in range(0, len(levels), 2)],
        "chain": scorecard.chain(result, verdict),
        "chapters": body,
        "appendices": {
            name: title for name, title in standard_text.APPENDICES.items() if appended.get(name, True)
        },
        "appended": appended,
        "scales": standard_text.scales(short_term=verdict.has_short_term),
    }


def _name_them(unprintable: list[Unprintable]) -> str:
    named = "; ".join(f"{found.character} {found.code} (…{found.context}…)" for found in unprintable[:10])
    return _("No font has these characters: %(named)s. Reword the text or give each a substitute.") % {
        "named": named
    }


def team_of(rating: Rating) -> list[User]:
    """The lead first. Someone who joined late and never declared their conflicts took no part."""
    declared = {user_id for _rating_id, user_id in declarers(rating.pk)}
    team = [person for person in team_members(rating.pk) if person.pk in declared]
    return sorted(team, key=lambda person: person.pk != rating.lead_id)
