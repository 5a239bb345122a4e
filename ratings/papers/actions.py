"""Put papers in a rating's file, strike one out, or go ahead without one."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext

from django.utils.translation import gettext_lazy as _

from accounts.models import Role, User
from core.audit import Event, action, seal
from core.models import StoredFile
from core.refusals import Refusal, refuse_if
from ratings.access import require_team
from ratings.assignments.actions import attach_source_file, why_not_attach
from ratings.models import Categorisation, Rating, SourceFile, Stage, StrikeOut, Waiver
from ratings.papers.checklist import Category, categories
from ratings.papers.contents import contents_of
from ratings.reasons import given_reason

CATEGORISED = Event("paper.categorised", _("Gave a paper its category"))
STRUCK_OUT = Event("paper.struck_out", _("Struck out a paper"))
WAIVED = Event("paper.waived", _("Waived a paper on the checklist"))


@action
def add_papers(actor: User, rating: Rating, papers: Sequence[tuple[StoredFile, str]]) -> None:
    """Each is what `write_file` returned, with its category's key."""
    chosen = {attach_source_file(actor, rating, written).pk: key for written, key in papers}
    categorise(actor, rating, chosen)


@action
def categorise(actor: User, rating: Rating, chosen: Mapping[int, str]) -> None:
    """`chosen` has a category's key for the id of each source file."""
    _require_open_file(actor, rating)
    with _keeping_it_whole(rating):
        for paper in contents_of(rating).papers:
            key = chosen.get(paper.source.pk, paper.category.key)
            if key != paper.category.key and not paper.strike_out:
                after = {"name": paper.source.file.name, "category": _category(key).name_zh}
                row = Categorisation(source=paper.source, category=key)
                seal(actor, CATEGORISED, row, rating_id=rating.pk, after=after)


@action
def strike_out(actor: User, source: SourceFile, reason: str) -> StrikeOut:
    """Nothing is deleted (art. 29). Compliance may strike out a paper even after the rating has closed."""
    rating = Rating.objects.get(id=source.rating_id)
    by_compliance = actor.has_role(Role.COMPLIANCE)
    if not by_compliance:
        _require_open_file(actor, rating)
    if StrikeOut.objects.filter(source=source).exists():
        raise Refusal(_("This paper has already been struck out."))
    row = StrikeOut(source=source, by=actor, reason=given_reason(reason))
    after = {"name": source.file.name, "reason": row.reason}
    with nullcontext() if by_compliance else _keeping_it_whole(rating):
        return seal(actor, STRUCK_OUT, row, rating_id=rating.pk, after=after)


@action
def waive_paper(actor: User, rating: Rating, key: str, reason: str) -> Waiver:
    """Compliance sees each waiver among its exceptions."""
    _require_open_file(actor, rating)
    category = _category(key)
    line = next(line for line in contents_of(rating).lines if line.category == category)
    if line.waiver or not line.needed:
        raise Refusal(_("“%(name)s” needs no waiver.") % {"name": category})
    waiver = Waiver(rating=rating, category=key, by=actor, reason=given_reason(reason))
    after = {"category": category.name_zh, "reason": waiver.reason}
    return seal(actor, WAIVED, waiver, rating_id=rating.pk, after=after)


def _require_open_file(actor: User, rating: Rating) -> None:
    rating.refresh_from_db()
    require_team(actor, rating)
    refuse_if(why_not_attach(rating))


def _category(key: str) -> Category:
    if category := categories().get(key):
        return category
    raise Refusal(_("Choose a category from the list."))


@contextmanager
def _keeping_it_whole(rating: Rating) -> Iterator[None]:
    """Or a team could submit with any file in a paper's place, and take it out afterwards."""
    before = contents_of(rating).missing
    yield
    lost = [category for category in contents_of(rating).missing if category not in before]
    if lost and rating.stage != Stage.WORKSHEET:
        message = _("The rating has been submitted, and would lack “%(name)s”. Add or waive that first.")
        raise Refusal(message % {"name": lost[0]})
