"""Who may change a rating's text, and what every change to it does. Only actions call the latter."""

from collections.abc import Mapping

from django.db.models import Model
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from accounts.models import User
from core.audit import Event, record
from core.refusals import Forbidden, Refusal, refuse_if
from ratings.access import on_team, require_team
from ratings.models import Chapter, Rating, Stage
from ratings.stages import why_not_at
from ratings.team.authors import add_author
from ratings.write_up import hooks
from ratings.write_up.chapters.reading import chapters_of


class TextEvent:
    """Logged as work on the worksheet, which makes an author, or after the vote as work on the report."""

    def __init__(self, name: str, label: StrOrPromise) -> None:
        self.on_worksheet, self.on_report = Event(f"worksheet.{name}", label), Event(f"report.{name}", label)

    def log(
        self,
        actor: User,
        rating: Rating,
        subject: Model,
        *,
        before: Mapping[str, object] | None = None,
        after: Mapping[str, object] | None = None,
    ) -> None:
        if rating.stage == Stage.WORKSHEET:
            add_author(actor, rating)
        event = self.on_worksheet if rating.stage == Stage.WORKSHEET else self.on_report
        record(actor, event, subject, rating_id=rating.pk, before=before, after=after)


def why_not_write(user: User, rating: Rating) -> str | None:
    if rating.stage == Stage.WORKSHEET:
        return None if on_team(user, rating) else _("Only the rating's team can do this.")
    if rating.stage in (Stage.REVIEW, Stage.COMMITTEE):
        return _("The text is frozen until it is sent back or the committee has voted.")
    answers = hooks.why_not_reword(user, rating)
    return next(filter(None, answers), None) if answers else why_not_at(rating, Stage.WORKSHEET)


def require_writer(actor: User, rating: Rating) -> None:
    rating.refresh_from_db()
    if rating.stage == Stage.WORKSHEET:
        require_team(actor, rating)
        return
    reason = why_not_write(actor, rating)
    if reason and not on_team(actor, rating):
        raise Forbidden(reason)
    refuse_if(reason)


def open_chapters(rating: Rating) -> list[Chapter]:
    """The rating's rows, removed ones too. The first change makes them from what the text was until then."""
    if not Chapter.objects.filter(rating=rating).exists():
        for position, chapter in enumerate(chapters_of(rating.worksheet)):
            Chapter.objects.create(rating=rating, position=position, **chapter)
    return list(Chapter.objects.filter(rating=rating))


def chapter_to_change(actor: User, rating: Rating, key: str) -> Chapter:
    require_writer(actor, rating)
    if not Chapter.objects.filter(rating=rating).exists():
        open_chapters(rating)
    chapter = Chapter.objects.filter(rating=rating, key=key, removed=False).first()
    if chapter is None:
        raise Refusal(_("This chapter has been removed. Put it back under “Arrange the chapters”."))
    return chapter


def announce_change(actor: User, rating: Rating) -> None:
    if rating.stage != Stage.WORKSHEET:
        hooks.reworded(actor, rating)
