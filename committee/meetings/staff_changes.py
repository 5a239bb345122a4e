"""Keep reviews and votes sound when someone leaves, changes role or is recused."""

from django.utils.translation import gettext as _

from accounts.models import User
from committee.meetings.sittings import sittings
from committee.models import AgendaItem
from committee.reviews.referrals import refer_back
from committee.voting.rounds import restart_round
from ratings.models import Rating, Stage
from ratings.team.conflicts import recused_ids


def on_staff_change(actor: User | None, person: User) -> None:
    """Called inside the action that changed `person`. What follows is the system's doing, not the actor's."""
    signed = Rating.objects.filter(
        stage__in=[Stage.REVIEW, Stage.COMMITTEE], revision__reviews__reviewer=person
    )
    for rating in signed:
        if person.pk in recused_ids(rating):
            reason = _("%(name)s has declared a conflict, which voids their review. Submit again.")
            refer_back(None, rating, reason % {"name": person.name})
    for rating in Rating.objects.filter(
        stage__in=[Stage.REVIEW, Stage.COMMITTEE], revision__submitted_by=person
    ):
        if person.pk in recused_ids(rating):
            reason = _(
                "%(name)s submitted this revision and has declared a conflict. Check it, and submit again."
            )
            refer_back(None, rating, reason % {"name": person.name})
    for sitting in sittings(AgendaItem.objects.filter(state=AgendaItem.State.OPEN, attending=person)):
        voting = sitting.item.open_round
        if voting and person.pk in voting.voter_ids and person not in sitting.voters:
            restart_round(None, sitting.item)
