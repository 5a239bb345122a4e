"""Keep each rated issuer's prompt in step with its statements, so that the board computes nothing."""

import logging
from collections import defaultdict
from decimal import Decimal

from django.db.models import Q
from django.db.models.functions import Coalesce

from core.audit import action
from core.jobs import JobKind, report_progress
from core.models import Job
from ratings.models import Issuer, IssuerStatements, Prompt, Standing
from ratings.season.prompts.rescoring import Finding, NewStatements, rescore, without_worksheet
from ratings.season.vendor_files.kept import reading_of, standing_statements
from ratings.worksheet.analysis.flags import flags_of

logger = logging.getLogger(__name__)
# A vendor may send each of the three statements by itself, and then correct one.
DELIVERIES_READ = 6
WRITTEN_AT_ONCE = 25


def _refresh(job: Job) -> None:
    """Also runs daily: a rating issued, or history imported, since the statements came changes the basis."""
    wanted = _statements_by_issuer()
    made = Prompt.objects.values_list("issuer", "statements", "rated_on", "follows")
    current = {issuer: tuple(basis) for issuer, *basis in made}
    outstanding = Standing.objects.filter(status=Standing.Status.OUTSTANDING)
    stale = [
        issuer
        for issuer, rated_on, rating in outstanding.values_list("issuer", "rated_on", "rating")
        if issuer in wanted and current.get(issuer) != (wanted[issuer], rated_on, rating)
    ]
    for start in range(0, len(stale), WRITTEN_AT_ONCE):
        standings = outstanding.filter(issuer__in=stale[start : start + WRITTEN_AT_ONCE])
        standings = standings.select_related("rating__revision").prefetch_related("rating__revision__version")
        unread = (f"rating__revision__{name}" for name in ("snapshot", "chapters", "figures", "origins"))
        _store([_prompt(one, wanted[one.issuer_id]) for one in standings.defer(*unread)])
        report_progress(job, 100 * start // len(stale))


REFRESH_PROMPTS = JobKind("refresh_prompts", _refresh)


def _statements_by_issuer(issuers: list[int] | None = None) -> dict[int, list[int]]:
    """The latest statements' ids, oldest first, for every record of each company that has some."""
    rated, kept = Standing.objects.all(), standing_statements()
    if issuers is not None:
        rated = rated.filter(issuer__in=issuers)
        companies = rated.values(company=Coalesce("issuer__same_as", "issuer"))
        kept = kept.filter(issuer__in=Issuer.objects.filter(Q(id__in=companies) | Q(same_as__in=companies)))
    by_company = defaultdict(list)
    for pk, same_as, issuer in kept.order_by("id").values_list("id", "issuer__same_as", "issuer"):
        by_company[same_as or issuer].append(pk)
    return {
        issuer: by_company[same_as or issuer][-DELIVERIES_READ:]
        for issuer, same_as in rated.values_list("issuer", "issuer__same_as")
        if (same_as or issuer) in by_company
    }


def _prompt(standing: Standing, statement_ids: list[int]) -> Prompt:
    new, last = _merged(statement_ids), standing.rating.revision if standing.rating else None
    try:
        if last is None:
            finding = without_worksheet(new, standing.rated_on)
        else:
            answered = {raised.code for raised in flags_of(last)}
            finding = rescore(last.version.definition, last.case, answered, new)
    except Exception:  # One issuer must not leave a thousand without a prompt.
        logger.exception("Issuer %s could not be re-scored", standing.issuer_id)
        finding = Finding(max(new.years, default=standing.rated_on.year)).note("failed")
    return Prompt(
        issuer_id=standing.issuer_id,
        rated_on=standing.rated_on,
        follows_id=standing.rating_id,
        statements=statement_ids,
        year=finding.year,
        move=finding.move,
        new_flag_count=len(finding.flags),
        urgency=finding.urgency,
        findings={"flags": finding.flags, "steps": finding.steps, "notes": finding.notes},
    )


def _merged(statement_ids: list[int]) -> NewStatements:
    """A later delivery's figure replaces an earlier one's."""
    years: defaultdict[int, dict[str, Decimal]] = defaultdict(dict)
    closing, disputed = "", set[tuple[int, str]]()
    for kept in IssuerStatements.objects.filter(id__in=statement_ids).order_by("id"):
        reading = reading_of(kept)
        for figure in reading.figures:
            years[figure.year][figure.item] = figure.value
            disputed.discard((figure.year, figure.item))
        closing = max([closing, *reading.interim_statements()])
        disputed |= {
            (one.year, one.notice.values["item"])
            for one in reading.open_questions
            if one.year and one.is_central
        }
    return NewStatements(dict(years), closing, {year for year, _item in disputed})


@action
def _store(prompts: list[Prompt]) -> None:
    """Not those whose statements changed meanwhile: the job that the change queued makes them."""
    wanted = _statements_by_issuer([prompt.issuer_id for prompt in prompts])
    fresh = [prompt for prompt in prompts if wanted.get(prompt.issuer_id) == prompt.statements]
    Prompt.objects.filter(issuer__in=[prompt.issuer_id for prompt in fresh]).delete()
    Prompt.objects.bulk_create(fresh)
