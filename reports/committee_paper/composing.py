from django.template.loader import render_to_string
from django.utils import translation
from django.utils.translation import gettext as _

from committee.records import reviews_of
from ratings.exhibits.markup import exhibit_html
from ratings.models import Revision, Worksheet
from ratings.scenarios.named.summary import summaries_of
from ratings.scenarios.named.tables import scenario_table
from ratings.scenarios.projection.model import HOUSE_MODEL
from ratings.scenarios.what_ifs import kept_what_ifs
from ratings.worksheet.analysis.flags import flags_of
from ratings.worksheet.figures import unit_name
from reports.committee_paper import workings, yearly
from reports.committee_paper.staircase import staircase
from reports.document import Edition, scorecard
from reports.document.composing import shared_context
from reports.document.stationery import render_internal


def render_committee_paper(content: Worksheet | Revision, language: str) -> bytes:
    """Raises `RenderingError`."""
    return render_internal(committee_paper_html(content, language))


def committee_paper_html(content: Worksheet | Revision, language: str) -> str:
    edition, result = Edition.before_vote(content).in_language(language), content.result
    revision = content if isinstance(content, Revision) else None
    with translation.override(language):
        context = shared_context(edition)
        chain = scorecard.chain(result, context["verdict"])
        context |= {
            "title": _("Committee Paper"),
            "content": content,
            "revision": revision,
            "beside": result.step(result.definition.grades.beside or ""),
            "year_weights": list(zip(result.years, result.year_weights, strict=False)),
            "flags": flags_of(content),
            "scorecard": workings.groups(result),
            "chain": [(link, workings.marks_of(result, link.step_id)) for link in chain],
            "staircase": staircase(chain),
            "assumptions": workings.marked_assumptions(result),
            "headroom": workings.all_headroom(result, content.case),
            "scenarios": [(each, exhibit_html(scenario_table(each))) for each in summaries_of(content)],
            "house_model": HOUSE_MODEL,
            "what_ifs": [
                (factor, what_if, unit_name(content.what_ifs[factor.id]["after"]["unit"]))
                for factor, what_if in kept_what_ifs(result.definition, content.what_ifs)
            ],
            "formulas": workings.formulas(result),
            "year_heads": yearly.year_heads(result, result.years),
            "statements": yearly.statements(result, content.case),
            "derived_figures": yearly.derived_figures(result),
            "reviews": [
                review
                for review in reviews_of(content.rating)
                if revision is None or review["revision"] <= revision.number
            ],
        }
        return render_to_string("reports/committee_paper/committee_paper.html", context)
