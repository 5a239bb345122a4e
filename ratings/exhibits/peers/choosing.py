"""Choose the peers that the report compares the issuer with."""

from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _

from accounts.models import User
from core.audit import Event, action, record
from core.refusals import Refusal
from ratings.exhibits.peers.copies import peers_in_words, peers_today
from ratings.models import Rating
from ratings.team.authors import add_author
from ratings.worksheet.saving import worksheet_to_edit

CHOSEN = Event("worksheet.peers_chosen", _("Chose the peers"))
MOST_PEERS = 8


@action
def choose_peers(actor: User, rating: Rating, issuer_ids: Sequence[int]) -> None:
    """Each is taken at its rating of today."""
    worksheet = worksheet_to_edit(actor, rating)
    if len(set(issuer_ids)) > MOST_PEERS:
        raise Refusal(_("Choose at most %(n)s peers.") % {"n": MOST_PEERS})
    peers = peers_today(actor, rating, issuer_ids)
    if len(peers) < len(set(issuer_ids)):
        raise Refusal(_("A peer must be another issuer with an outstanding rating that was issued here."))
    if peers != worksheet.peers:
        before, after = ({"peers": peers_in_words(side)} for side in (worksheet.peers, peers))
        worksheet.peers = peers
        worksheet.count_save(actor)
        add_author(actor, rating)
        record(actor, CHOSEN, worksheet, rating_id=rating.pk, before=before, after=after)
