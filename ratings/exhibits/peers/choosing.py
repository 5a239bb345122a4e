"""Choose the report's peers. They are added one at a time, so that colleagues do not clash."""

from typing import Any

from django.utils.translation import gettext_lazy as _

from accounts.models import User
from core.audit import Event, action, record
from core.refusals import Refusal
from ratings.exhibits.peers.copies import peers_in_words, peers_today
from ratings.models import Rating, Worksheet
from ratings.team.authors import add_author
from ratings.worksheet.saving import worksheet_to_edit

CHOSEN = Event("worksheet.peers_chosen", _("Chose the peers"))
MOST_PEERS = 8


@action
def add_peer(actor: User, rating: Rating, issuer_id: int) -> None:
    """It is taken at its rating of today, also if it was a peer already."""
    worksheet = worksheet_to_edit(actor, rating)
    if not (added := peers_today(actor, rating, [issuer_id])):
        raise Refusal(_("A peer must be another issuer with an outstanding rating that was issued here."))
    peers = list({peer["issuer"]: peer for peer in [*worksheet.peers, *added]}.values())
    if len(peers) > MOST_PEERS:
        raise Refusal(_("Choose at most %(n)s peers.") % {"n": MOST_PEERS})
    _store(actor, worksheet, peers)


@action
def remove_peer(actor: User, rating: Rating, issuer_id: int) -> None:
    worksheet = worksheet_to_edit(actor, rating)
    _store(actor, worksheet, [peer for peer in worksheet.peers if peer["issuer"] != issuer_id])


def _store(actor: User, worksheet: Worksheet, peers: list[dict[str, Any]]) -> None:
    if peers != worksheet.peers:
        before, after = ({"peers": peers_in_words(side)} for side in (worksheet.peers, peers))
        worksheet.peers = peers
        worksheet.count_save(actor)
        add_author(actor, worksheet.rating)
        record(actor, CHOSEN, worksheet, rating_id=worksheet.rating_id, before=before, after=after)
