"""Comments that wait for the team, on the home page."""

from collections import Counter

from django.db.models import OuterRef
from django.db.models.functions import Coalesce
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.home.waiting import SHOWN, Waiting
from accounts.models import Role, User
from core.queries import ExistsByRow
from ratings.models import Comment, Participant, Rating


def comments_waiting_for(user: User) -> list[Waiting]:
    """The open threads in which someone outside the team spoke last."""
    if not user.has_role(Role.ANALYST):
        return []
    team = Participant.objects.filter(capacity=Participant.Capacity.TEAM)
    on_team = ExistsByRow(team.filter(user=user, rating=OuterRef("pk")))
    # Listed first, or PostgreSQL starts from every comment ever made.
    mine = list(Rating.objects.open_to(user).in_progress().filter(on_team).values_list("id", flat=True))
    later = Comment.objects.filter(thread=Coalesce(OuterRef("thread"), OuterRef("pk")), id__gt=OuterRef("pk"))
    unanswered = (
        Comment.objects.filter(~ExistsByRow(later), rating__in=mine)
        .exclude(ExistsByRow(team.filter(rating=OuterRef("rating"), user=OuterRef("author"))))
        .exclude(step=Comment.Step.RESOLVED)
    )
    counts = Counter(comment.rating for comment in unanswered.select_related("rating__issuer"))
    return [
        Waiting(
            Role.ANALYST,
            _("Answer the comments"),
            str(rating),
            reverse("write_up:read", args=[rating.pk]),
            _("Comments: %(n)s") % {"n": count},
        )
        for rating, count in counts.most_common(SHOWN)
    ]
