"""Comment, reply, resolve and reopen. Nothing that was said can be changed or taken back."""

from collections.abc import Iterable

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.home.waiting import notify
from accounts.models import User
from core.audit import Event, action, seal
from core.language import local
from core.refusals import Forbidden, Refusal, refuse_if
from ratings.access import on_team
from ratings.comments.subjects import label_of, subjects_of
from ratings.comments.threads import why_not_comment
from ratings.models import Comment, Rating, Revision
from ratings.write_up.page.manuscripts import Manuscript

EVENTS: dict[str, Event] = {
    Comment.Step.OPENED: Event("comment.opened", _("Commented")),
    Comment.Step.REPLIED: Event("comment.replied", _("Replied to a comment")),
    Comment.Step.RESOLVED: Event("comment.resolved", _("Resolved a comment")),
    Comment.Step.REOPENED: Event("comment.reopened", _("Reopened a comment")),
}
LONGEST_COMMENT, LONGEST_QUOTE = 4000, 500


@action
def comment_on(
    actor: User,
    rating: Rating,
    place: str,
    text: str,
    *,
    revision: Revision | None = None,
    quote: str = "",
    passage: str = "",
) -> Comment:
    """`place` is a chapter's key or an entry's, in that revision or else in the working text."""
    require_commenter(actor, rating)
    manuscript = Manuscript.frozen(revision) if revision else Manuscript.working(rating)
    subject = subjects_of(manuscript).get(place)
    if subject is None or manuscript.rating != rating:
        raise Refusal(_("Choose what the comment is about."))
    in_text = subject.about == Comment.About.PASSAGE
    comment = Comment(
        step=Comment.Step.OPENED,
        revision=revision,
        about=subject.about,
        place=place,
        label=label_of(manuscript, place),
        quote=(quote.strip() if in_text else subject.value)[:LONGEST_QUOTE],
        passage=passage if in_text else "",
    )
    _say(actor, rating, comment, text)
    _tell(actor, rating, rating.team)
    return comment


@action
def reply_to(actor: User, first: Comment, text: str) -> Comment:
    """A reply to a resolved comment reopens it."""
    require_commenter(actor, first.rating)
    step = Comment.Step.REOPENED if _is_resolved(first) else Comment.Step.REPLIED
    reply = _say(actor, first.rating, Comment(step=step, thread=first), text)
    _tell(
        actor, first.rating, {first.author, *(each.author for each in Comment.objects.filter(thread=first))}
    )
    return reply


@action
def resolve_comment(actor: User, first: Comment, text: str = "") -> Comment:
    require_commenter(actor, first.rating)
    if actor != first.author and not on_team(actor, first.rating):
        raise Forbidden(_("Only its author or the team can resolve a comment."))
    if _is_resolved(first):
        raise Refusal(_("This comment has already been resolved."))
    return _say(actor, first.rating, Comment(step=Comment.Step.RESOLVED, thread=first), text)


def require_commenter(actor: User, rating: Rating) -> None:
    rating.refresh_from_db()
    reason = why_not_comment(actor, rating)
    if reason and rating.in_progress:
        raise Forbidden(reason)
    refuse_if(reason)


def _is_resolved(first: Comment) -> bool:
    return Comment.objects.filter(thread=first).values_list("step", flat=True).last() == Comment.Step.RESOLVED


def _say(actor: User, rating: Rating, comment: Comment, text: str) -> Comment:
    comment.rating, comment.author, comment.text = rating, actor, text.replace("\r\n", "\n").strip()
    if not comment.text and comment.step != Comment.Step.RESOLVED:
        raise Refusal(_("Write the comment."))
    if len(comment.text) > LONGEST_COMMENT:
        raise Refusal(_("A comment has at most %(n)s characters.") % {"n": f"{LONGEST_COMMENT:,}"})
    after = {"item": local((comment.thread or comment).label), "comment": comment.text}
    return seal(actor, EVENTS[comment.step], comment, rating_id=rating.pk, after=after)


def _tell(actor: User, rating: Rating, people: Iterable[User]) -> None:
    others = [person for person in people if person != actor and not why_not_comment(person, rating)]
    notify(others, _("A comment awaits your answer"), reverse("write_up:read", args=[rating.pk]))
