"""Compliance says what is public. Everything is private until then, a public issuer's next rating too."""

import time
from collections.abc import Collection, Iterable, Iterator, Sequence
from hashlib import sha256

from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.models import Role, User
from compliance.disclosure.holding import State, batches, refresh_holds, states_of
from compliance.models import Disclosure, Mark
from core.audit import Event, action, seal
from core.refusals import Refusal
from ratings.models import Issuer
from ratings.reasons import given_reason

PUBLISHED = Event("disclosure.published", _("Marked as public"))
KEPT_PRIVATE = Event("disclosure.kept_private", _("Marked as private"))
TAKEN_BACK = Event("disclosure.taken_back", _("Took back what was public"))
CHANGED = _("Something has changed since this page was opened. Look it over again.")
NAMED_IN_THE_TRAIL = 20
PAUSE_SECONDS = 0.15


def fingerprint(keys: Iterable[str]) -> str:
    """Sent back with a ruling, so that it covers nothing that compliance has not seen."""
    return sha256(" ".join(sorted(keys)).encode()).hexdigest()


def warnings_seen(states: Iterable[State]) -> str:
    return fingerprint(f"{state.item.key}>{key}" for state in states for key in state.exposes)


def undecided(issuer_ids: Collection[int]) -> list[State]:
    return [state for batch in batches(issuer_ids) for state in states_of(batch) if not state.mark]


def publish_issuers(actor: User, issuer_ids: Collection[int], seen: str | None = None) -> int:
    """Mark all that nobody has ruled on; what was kept private stays so. One action for each batch."""
    require_role(actor, Role.COMPLIANCE)
    keys = {state.item.key for state in undecided(issuer_ids)}
    if seen is not None and seen != fingerprint(keys):
        raise Refusal(CHANGED)
    return sum(_publish_undecided(actor, batch, keys) for batch in _in_turns(issuer_ids))


@action
def _publish_undecided(actor: User, issuer_ids: Collection[int], keys: Collection[str]) -> int:
    require_role(actor, Role.COMPLIANCE)
    states = [state for state in undecided(issuer_ids) if state.item.key in keys]
    _rule(actor, states, public=True)
    return len(states)


@action
def publish_items(actor: User, issuer: Issuer, keys: Collection[str]) -> int:
    """Returns how many items are held back as a result."""
    require_role(actor, Role.COMPLIANCE)
    states = _chosen(states_of([issuer.pk]), keys)
    return _rule(actor, [state for state in states if not (state.mark and state.mark.public)], public=True)


@action
def publish_despite_warnings(
    actor: User, issuer: Issuer, keys: Collection[str], reason: str, seen: str
) -> int:
    """Accepts what these items reveal today. Anything more that they come to reveal holds them again."""
    require_role(actor, Role.COMPLIANCE)
    states = states_of([issuer.pk])
    if seen != warnings_seen(states):
        raise Refusal(CHANGED)
    chosen = _chosen(states, keys)
    due = [state for state in chosen if state.unaccepted or not (state.mark and state.mark.public)]
    return _rule(actor, due, public=True, reason=given_reason(reason), accepting=True)


@action
def keep_items_private(actor: User, issuer: Issuer, keys: Collection[str], reason: str) -> int:
    """Take marks back, or rule before there is one. Returns how many other items are held back for it."""
    require_role(actor, Role.COMPLIANCE)
    states = states_of([issuer.pk])
    # A grade's reports go with it, as do a bond's grades. A bond stays, since it may be graded again.
    belonging = [s.item for s in states if s.item.kind != Mark.Kind.BOND and s.item.parents & set(keys)]
    return _keep_private(actor, _chosen(states, {*keys, *(item.key for item in belonging)}), reason)


def keep_issuers_private(actor: User, issuer_ids: Collection[int], reason: str) -> int:
    """One action for each batch."""
    require_role(actor, Role.COMPLIANCE)
    return sum(_keep_batch_private(actor, batch, reason) for batch in _in_turns(issuer_ids))


@action
def _keep_batch_private(actor: User, issuer_ids: Collection[int], reason: str) -> int:
    require_role(actor, Role.COMPLIANCE)
    return _keep_private(actor, states_of(issuer_ids), reason)


def _in_turns(issuer_ids: Collection[int]) -> Iterator[list[int]]:
    """SQLite keeps no queue for its lock, so others get it only if there is a pause between batches."""
    for number, batch in enumerate(batches(issuer_ids)):
        if number:
            time.sleep(PAUSE_SECONDS)
        yield batch


def _keep_private(actor: User, states: Sequence[State], reason: str) -> int:
    due = [state for state in states if not state.mark or state.mark.public]
    return _rule(actor, due, public=False, reason=given_reason(reason))


def _chosen(states: Sequence[State], keys: Collection[str]) -> list[State]:
    if not keys:
        raise Refusal(_("Tick at least one row."))
    chosen = [state for state in states if state.item.key in keys]
    if len(chosen) != len(set(keys)):
        raise Refusal(CHANGED)
    return chosen


def _rule(
    actor: User, states: Sequence[State], *, public: bool, reason: str = "", accepting: bool = False
) -> int:
    if not states:
        return 0
    accepted = {state.item.key: state.exposes if accepting else [] for state in states}
    issuer_ids = sorted({state.item.issuer_id for state in states})
    ruling = Disclosure(by=actor, public=public, items=accepted, issuers=issuer_ids, reason=reason)
    names = Issuer.objects.filter(id__in=issuer_ids).values_list("name", flat=True)
    named = [f"{state.item.on} {state.item.title}" for state in states]
    after = {
        "issuers": list(names),
        "item_count": len(states),
        "items": named if len(named) <= NAMED_IN_THE_TRAIL else [],
        "despite_warnings": accepting or None,
        "reason": reason,
    }
    was_public = any(state.mark and state.mark.public for state in states)
    seal(actor, PUBLISHED if public else TAKEN_BACK if was_public else KEPT_PRIVATE, ruling, after=after)
    Mark.objects.filter(id__in=[state.mark.pk for state in states if state.mark]).delete()
    Mark.objects.bulk_create(
        Mark(
            kind=item.kind,
            row_id=item.row_id,
            issuer_id=item.issuer_id,
            disclosure=ruling,
            public=public,
            accepted=accepted[item.key],
        )
        for item in (state.item for state in states)
    )
    # Elsewhere, publishing can only release an item, and taking back can only hold one.
    return refresh_holds(issuer_ids, Mark.objects.filter(public=True, held=public))
