"""Freeze a worksheet as a revision and send it for review."""

from django.utils.translation import gettext_lazy as _

from accounts.home.waiting import notify
from accounts.models import User
from core.audit import Event, action, seal
from core.refusals import refuse_if
from methodologies.engine import engine_number
from methodologies.engine.basics.scale import write_grades
from ratings.bonds.grades import graded
from ratings.bonds.in_worksheet import current_bonds
from ratings.exhibits.facts import Facts
from ratings.issuers.barring import why_not_rate
from ratings.models import Rating, Revision, Stage
from ratings.papers.contents import file_gaps
from ratings.regions.actions import keep_new_regions
from ratings.scenarios.named.freezing import scenarios_to_freeze, seal_scenarios
from ratings.stages import move_to, why_not_at
from ratings.support.actions import record_reliances
from ratings.team.authors import add_author
from ratings.team.staffing import reviewers_of, staffing_gaps
from ratings.worksheet.analysis.flags import frozen_flags
from ratings.worksheet.gaps import gaps_besides_inputs, input_gaps
from ratings.worksheet.saving import editable_worksheet
from ratings.write_up.chapters.freezing import frozen_text

SUBMITTED = Event("worksheet.submitted", _("Submitted the worksheet"))


@action
def submit_worksheet(actor: User, rating: Rating, seen: int) -> Revision:
    worksheet = editable_worksheet(actor, rating, seen)
    refuse_if(why_not_submit(rating))
    result = worksheet.result
    grade = worksheet.recommended_grade or result.model_grade[0]
    bonds = graded(grade, current_bonds(rating, worksheet.bonds))
    scenarios = scenarios_to_freeze(worksheet)
    revision = Revision(
        **worksheet.content() | frozen_text(worksheet) | {"recommended_grade": grade, "bonds": bonds},
        rating=rating,
        number=rating.revisions.count() + 1,
        version=rating.version,
        definition_sha256=rating.version.sha256,
        submitted_by=actor,
        frozen_names=rating.names_today(),
        engine=engine_number(),
        snapshot=result.snapshot(),
        figures=Facts.of(rating, worksheet).frozen_figures(),
        flags=frozen_flags(worksheet),
        scenarios=[each.summary for each in scenarios],
        values=dict(result.values),
        assumptions=[assumption.id for assumption in result.assumptions],
        indicative_grade=write_grades(result.indicative),
        standalone_grade=write_grades(result.standalone),
        model_grade=result.model_grade[0],
    )
    after = {
        "revision": revision.number,
        "model_grade": revision.model_grade,
        "recommended_grade": grade,
        "engine": revision.engine,
    }
    add_author(actor, rating)
    seal(actor, SUBMITTED, revision, rating_id=rating.pk, after=after)
    record_reliances(actor, revision)
    seal_scenarios(actor, revision, scenarios)
    rating.revision, rating.frozen_names = revision, revision.frozen_names
    rating.save(update_fields=["revision", "frozen_names"])
    move_to(actor, rating, Stage.REVIEW)
    keep_new_regions(actor, result.definition, worksheet.case)
    notify(
        filter(None, reviewers_of(rating)[:1]), _("A rating awaits your review"), rating.get_absolute_url()
    )
    return revision


def why_not_submit(rating: Rating) -> str | None:
    if reason := why_not_at(rating, Stage.WORKSHEET) or why_not_rate(rating.issuer):
        return reason
    worksheet = rating.worksheet
    gaps = input_gaps([*worksheet.result.faults, *worksheet.result.missing], worksheet.case)
    reasons = ["; ".join(gap.text for gap in gaps) + "."] if gaps else []
    reasons += [gap.text for gap in gaps_besides_inputs(worksheet, current_bonds(rating, worksheet.bonds))]
    return " ".join([*reasons, *staffing_gaps(rating), *file_gaps(rating)]) or None
