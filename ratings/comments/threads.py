"""Internal comments on a rating, as threads, and who may add to them."""

from collections import defaultdict
from dataclasses import dataclass

from django.db.models import OuterRef, QuerySet, Subquery
from django.utils.translation import gettext as _

from accounts.models import User
from core.prepared import Prepared
from ratings.access import on_team
from ratings.models import Comment, Rating


@dataclass(frozen=True)
class Thread:
    # The opening remark, then all that followed it.
    steps: list[Comment]
    may_reply: bool
    may_resolve: bool

    @property
    def first(self) -> Comment:
        return self.steps[0]

    @property
    def resolved(self) -> bool:
        return self.steps[-1].step == Comment.Step.RESOLVED


def threads_of(rating: Rating, reader: User) -> list[Thread]:
    """The open ones first."""
    steps = defaultdict(list)
    for comment in _comments(rating):
        steps[comment.thread_id or comment.pk].append(comment)
    if not steps:
        return []
    may_reply, in_team = not why_not_comment(reader, rating), on_team(reader, rating)
    threads = [
        Thread(each, may_reply, may_reply and (in_team or each[0].author_id == reader.pk))
        for each in steps.values()
    ]
    return sorted(threads, key=lambda thread: thread.resolved)


def open_places(rating: Rating) -> list[str]:
    """What each open thread is about."""
    return [place for place, step in _last_steps(rating.pk) if step != Comment.Step.RESOLVED]


@Prepared
def _last_steps(rating_id: int) -> QuerySet[Comment, tuple[str, str]]:
    last = Comment.objects.filter(thread=OuterRef("pk")).order_by("-id").values("step")[:1]
    threads = Comment.objects.filter(rating=rating_id, thread=None)
    return threads.annotate(last=Subquery(last)).values_list("place", "last")


def comments_of(rating: Rating) -> list[dict[str, object]]:
    """For the evidence pack: every step in order. `thread` is the `id` of a step's opening remark."""
    names = ("id", "created_at", "author", "step", "text", "about", "place", "label", "quote")
    return [
        {name: getattr(comment, name) for name in names}
        | {"thread": comment.thread_id, "revision": comment.revision and comment.revision.number}
        for comment in _comments(rating)
    ]


def why_not_comment(user: User, rating: Rating) -> str | None:
    if not Rating.objects.open_to(user).filter(id=rating.pk, participants__user=user).exists():
        return _("Only the rating's team, reviewers and committee members can comment.")
    return None if rating.in_progress else _("This rating is closed. Its comments stay with its file.")


def _comments(rating: Rating) -> QuerySet[Comment]:
    own = [field.name for field in Comment._meta.fields]
    return rating.comments.select_related("author", "revision").only(*own, "revision__number")
