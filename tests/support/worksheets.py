"""Bring a rating to a filled or a submitted worksheet through the real actions."""

from tests.support.cast import started_rating
from tests.support.snapshots import built_once

TEXT = {
    "opinion": "虚构的评级观点：经营稳定，债务负担适中。",
    "outlook": "虚构的展望理由：预计信用状况保持稳定。",
    "strengths": "虚构的优势一\n虚构的优势二",
    "concerns": "虚构的关注一",
    "upgrade": "虚构的上调因素",
    "downgrade": "虚构的下调因素",
    "analysis": "虚构的分析正文。",
}
ANSWER = "虚构的说明：已向受评主体核实。"


def example_case(methodology="pengyuan-corporate"):
    """A fresh copy of the definition's first worked example."""
    from methodologies.engine import shipped_definition

    return next(iter(shipped_definition(methodology).examples.values())).case


def settled(definition, case):
    """The case with its blank notes items confirmed as nil, and its red flags answered."""
    from core import clock
    from ratings.statements.analysis import case_flags
    from ratings.worksheet.analysis.blanks import with_nil_items

    case = with_nil_items(definition, case)
    answers = {raised.code: raised.answer or ANSWER for raised in case_flags(definition, case, clock.today())}
    return case | {"answers": answers} if answers else case


def fill(cast, rating, case=None):
    """Make the worksheet ready to submit. Short-term paper gets A-1."""
    from ratings.bonds.in_worksheet import current_bonds
    from ratings.worksheet.saving import save_worksheet
    from ratings.write_up.chapters.carrying import confirm_text

    confirm_text(cast.lead, rating)
    worksheet = worksheet_of(rating)
    definition = worksheet.rating.version.definition
    bonds = [
        bond | {"grade": "A-1", "reason": "虚构的理由"} if bond["term"] == "short" else bond
        for bond in current_bonds(worksheet.rating, worksheet.bonds)
    ]
    return save_worksheet(
        cast.lead,
        rating,
        worksheet.save_count,
        confirmed=worksheet.unconfirmed,
        case=settled(definition, case or next(iter(definition.examples.values())).case),
        text=TEXT,
        bonds=bonds,
        scope_confirmed=True,
        outlook="stable",
    )


def submit(cast, rating):
    from ratings.revisions.submission import submit_worksheet

    return submit_worksheet(cast.lead, rating, worksheet_of(rating).save_count)


@built_once
def filled_rating(cast, methodology="pengyuan-corporate", case=None, **start_options):
    rating = started_rating(cast, methodology, **start_options)
    fill(cast, rating, case)
    return rating


@built_once
def submitted_rating(cast, methodology="pengyuan-corporate", case=None, **start_options):
    rating = filled_rating(cast, methodology, case, **start_options)
    submit(cast, rating)
    return rating


def worksheet_of(rating):
    """As the database has it now."""
    from ratings.models import Worksheet

    return Worksheet.objects.get(rating=rating)


def range_case(methodology="lianhe-guarantee"):
    """A case whose model grade is a range, and the grades to choose from."""
    from methodologies.engine import rate, shipped_definition

    definition = shipped_definition(methodology)
    for example in definition.examples.values():
        case = {key: value for key, value in example.case.items() if key != "grade_choice"}
        if (result := rate(definition, case)).is_range:
            return case | {"methodology": methodology}, result.grade_options
    raise LookupError(f"no example of {methodology} lands on a range")
