from typing import Any

from django.template.loader import render_to_string
from django.utils import translation
from django.utils.translation import gettext as _

from accounts.models import Agency, User
from core import clock
from core.files.storage import read_file
from core.refusals import Refusal
from ratings.models import Rating
from reports.document import charts, financials, outcome, prose, scorecard, standard_text
from reports.document.edition import Edition
from reports.rendering.messages import LOGO_URL, Rendered
from reports.rendering.process import OnProgress, render_pdf
from reports.rendering.unprintable import Unprintable, find_unprintable, spell_out_unprintable, tidy


def render_report(edition: Edition, on_progress: OnProgress | None = None) -> Rendered:
    """A draft spells out a character that no font has. A report for issue is refused over it."""
    html = report_html(edition)
    if unprintable := find_unprintable(html):
        if edition.imprint:
            raise Refusal(_name_them(unprintable))
        html = spell_out_unprintable(report_html(edition, unprintable))
    return render_pdf(html, agency_pictures(), on_progress)


def report_html(edition: Edition, unprintable: list[Unprintable] | None = None) -> str:
    with translation.override(edition.language):
        context = _context(edition) | {"unprintable": unprintable}
        html = render_to_string("reports/document/report.html", context)
    return tidy(html, edition.wording.substitutes if edition.wording else None)


def unprintable_in(edition: Edition) -> list[Unprintable]:
    return find_unprintable(report_html(edition))


def why_not_printable(edition: Edition) -> str | None:
    unprintable = unprintable_in(edition)
    return _name_them(unprintable) if unprintable else None


def file_name(rating: Rating, language: str, number: str) -> str:
    with translation.override(language):
        return f"{number} {rating.issuer} {standard_text.title(rating)}.pdf"


def agency_pictures() -> dict[str, bytes]:
    logo = Agency.current().logo
    return {LOGO_URL: read_file(logo)} if logo else {}


def letterhead() -> dict[str, Any]:
    agency = Agency.current()
    return {
        "agency": agency,
        "logo_url": LOGO_URL if agency.logo_id else "",
        "language": translation.get_language(),
        # Between two sentences. A Chinese full stop carries its own space.
        "gap": " " if translation.get_language() == "en" else "",
    }


def _name_them(unprintable: list[Unprintable]) -> str:
    named = "; ".join(f"{found.character} {found.code} (…{found.context}…)" for found in unprintable[:10])
    return _("No font has these characters: %(named)s. Reword the text or give each a substitute.") % {
        "named": named
    }


def _context(edition: Edition) -> dict[str, Any]:
    rating, content = edition.rating, edition.content
    result = content.result
    verdict = outcome.verdict(edition)
    history = outcome.history(edition)
    chain = scorecard.chain(result, verdict)
    text = prose.sections(edition.text)
    return {
        **letterhead(),
        "edition": edition,
        "rating": rating,
        "imprint": edition.imprint,
        "dated": edition.imprint.issued_on if edition.imprint else clock.today(),
        "title": standard_text.title(rating),
        "headings": standard_text.HEADINGS,
        "appendices": standard_text.APPENDICES,
        "declaration": standard_text.declaration(Agency.current()),
        "scales": standard_text.scales(short_term=verdict.has_short_term),
        "version": getattr(content, "version", rating.version),
        "definition": result.definition,
        "own_methodology": standard_text.is_publisher(Agency.current(), result.definition),
        "result": result,
        "beside": result.step(result.definition.grades.beside or ""),
        "year_weights": list(zip(result.years, result.year_weights, strict=False)),
        "verdict": verdict,
        "history": history,
        "later": outcome.later(edition),
        "previous": outcome.previous(history),
        "move": outcome.move(verdict, history),
        "bonds": outcome.bond_rows(verdict, history),
        "text": text,
        "analysis_parts": [(n, b.text) for n, b in enumerate(text["analysis"], 1) if b.kind == "heading"],
        "team": _team(rating),
        "submitter": getattr(content, "submitted_by", None),
        "year_heads": financials.year_heads(result, result.years),
        "key_financials": financials.rows(result, financials.key_lines(result)),
        "liquidity": financials.rows(result, result.liquidity),
        "statements": financials.statements(result, content.case),
        "yearly_indicators": financials.yearly_indicators(result),
        "trend": charts.trend(result),
        "spans": charts.spans(result),
        "chain": chain,
        "staircase": charts.staircase(chain),
        "scorecard": scorecard.groups(result),
        "assumptions": scorecard.marked_assumptions(result),
        "formulas": scorecard.formulas(result),
        "triggers": scorecard.triggers(result, content.case),
    }


def _team(rating: Rating) -> list[User]:
    """The lead first. Someone who joined late and never declared their conflicts took no part."""
    team = rating.team.filter(id__in=rating.declarations.values("user_id"))
    return sorted(team, key=lambda person: person.pk != rating.lead_id)
