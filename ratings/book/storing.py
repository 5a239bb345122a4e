"""Store a plan in short transactions, so that others keep saving. Cut short, it can be planned again."""

import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from typing import Any

from django.forms import model_to_dict
from django.utils.translation import gettext as _

from accounts.access import require_role
from accounts.models import Role, User
from core.audit import action, record
from core.audit.bulk import record_all
from core.refusals import Refusal
from ratings.book.planning.bonds import same_bond
from ratings.book.planning.dossiers import Dossier, Team
from ratings.book.planning.plan import Plan, counted_as
from ratings.book.planning.teams import stored_teams
from ratings.history.importing import add_history, open_import
from ratings.issuers.actions import BOND_SAVED, ISSUER_SAVED
from ratings.issuers.identity import keys_now, remember_keys
from ratings.issuers.pinyin import spellings
from ratings.issuers.usual_teams import add_usual_teams, set_usual_team
from ratings.models import Bond, BookImport, Issuer, IssuerKey, UsualTeam
from ratings.support.setbacks import refresh_flags

ROWS_AT_ONCE = 500
# SQLite has no queue for its lock: a waiting writer looks again every tenth of a second.
PAUSE_SECONDS = 0.11


def store_plan(actor: User | None, plan: Plan, progress: Callable[[int], None]) -> Counter[str]:
    """Returns what was added. An actor of None is the command. `progress` is given a percentage."""
    if plan.findings.stop_the_import:
        raise Refusal(_("The files have faults or open questions, so nothing was stored."))
    added = Counter[str]()
    if not plan.additions:
        return added
    book_import = _open_or_resume(actor, plan)
    new = [dossier.issuer for dossier in plan.dossiers if dossier.issuer.pk is None]
    total, done = len(new) + sum(dossier.work for dossier in plan.dossiers), 0
    # All issuers come first, since any may guarantee another's bond.
    for start in range(0, len(new), ROWS_AT_ONCE):
        batch = new[start : start + ROWS_AT_ONCE]
        for issuer in batch:
            spellings(issuer.name)  # Fills a cache, which is too slow to do under the lock.
        _add_issuers(actor, batch, plan.newest_issuer_id, {issuer.pk for issuer in new[:start]})
        added["issuers"] += len(batch)
        done += len(batch)
        _give_way(progress, done, total)
    for dossiers in _batches(plan.dossiers):
        added += _add_dossiers(actor, book_import, dossiers)
        done += sum(dossier.work for dossier in dossiers)
        _give_way(progress, done, total)
    return added


def _give_way(progress: Callable[[int], None], done: int, total: int) -> None:
    progress(100 * done // total)
    if ROWS_AT_ONCE < total != done:
        time.sleep(PAUSE_SECONDS)


def _batches(dossiers: list[Dossier]) -> Iterator[list[Dossier]]:
    batch, work = [], 0
    for dossier in (dossier for dossier in dossiers if dossier.work):
        batch.append(dossier)
        if (work := work + dossier.work) >= ROWS_AT_ONCE:
            yield batch
            batch, work = [], 0
    if batch:
        yield batch


@action
def _open_or_resume(actor: User | None, plan: Plan) -> BookImport:
    """The same files continue their import, so that one voiding undoes all that they added."""
    agency = "、".join(sorted(plan.choices.agencies))[:200]
    digests = {file["sha256"] for file in plan.files}
    for earlier in BookImport.objects.filter(by=actor, agency=agency, voiding=None):
        if {file["sha256"] for file in earlier.files} == digests:
            return earlier
    return open_import(actor, plan.files, agency)


@action
def _add_issuers(actor: User | None, issuers: list[Issuer], newest_id: int, our_ids: set[int]) -> None:
    _require_compliance(actor)
    keys = [IssuerKey(issuer=issuer, key=key) for issuer in issuers for key in keys_now(issuer)]
    wanted = {key.key for key in keys}
    for key, issuer_id, name in IssuerKey.objects.filter(issuer__gt=newest_id).values_list(
        "key", "issuer", "issuer__name"
    ):
        if key in wanted and issuer_id not in our_ids:
            raise _added_meanwhile(name)
    Issuer.objects.bulk_create(issuers)
    IssuerKey.objects.bulk_create(keys)
    record_all(actor, ISSUER_SAVED, [(issuer, _filled(issuer)) for issuer in issuers])


@action
def _add_dossiers(actor: User | None, book_import: BookImport, dossiers: list[Dossier]) -> Counter[str]:
    _require_compliance(actor)
    added = Counter(bonds=_add_bonds(actor, [bond for dossier in dossiers for bond in dossier.new_bonds]))
    added["teams"] = _add_teams(actor, [(one.issuer, one.team) for one in dossiers if one.team])
    for dossier in dossiers:
        added["completed"] += sum(_complete(actor, row, blanks) for row, blanks in dossier.completions)
    events = [event for dossier in dossiers for event in dossier.events]
    bond_events = [event for dossier in dossiers for event in dossier.bond_events]
    # They were planned when their issuer or bond had no id. Assigning it again copies the id.
    for event in events:
        event.issuer = event.issuer
    for bond_event in bond_events:
        bond_event.bond = bond_event.bond
    events, bond_events = add_history(actor, book_import, events, bond_events)
    added.update(map(counted_as, events), bond_entries=len(bond_events))
    return added


def _add_teams(actor: User | None, teams: list[tuple[Issuer, Team]]) -> int:
    staffed = UsualTeam.objects.filter(issuer__in=[issuer for issuer, _team in teams])
    held, new = stored_teams(staffed.select_related("lead").prefetch_related("members")), []
    for issuer, planned in teams:
        team = held.get(issuer.pk, Team()).completed_by(planned)
        if issuer.pk in held:
            set_usual_team(actor, issuer, lead=team.lead, members=team.members, methodology=team.methodology)
        else:
            new.append((UsualTeam(issuer=issuer, lead=team.lead, methodology=team.methodology), team.members))
    if new:
        add_usual_teams(actor, new)
    return len(teams)


def _add_bonds(actor: User | None, bonds: list[Bond]) -> int:
    stored = defaultdict[int, list[Bond]](list)
    for bond in Bond.objects.filter(issuer__in={bond.issuer.pk for bond in bonds}):
        stored[bond.issuer_id].append(bond)
    for bond in bonds:
        if same_bond(stored[bond.issuer.pk], bond.name, bond.code):
            raise _added_meanwhile(bond.name)
    Bond.objects.bulk_create(bonds)
    record_all(actor, BOND_SAVED, [(bond, _filled(bond)) for bond in bonds])
    return len(bonds)


def _complete(actor: User | None, planned: Issuer | Bond, blanks: dict[str, Any]) -> bool:
    """Only what nobody has changed since the plan was made."""
    row = type(planned).objects.get(id=planned.pk)
    after = {name: value for name, value in blanks.items() if getattr(row, name) == getattr(planned, name)}
    if "credit_code" in after and (other := Issuer.objects.filter(credit_code=after["credit_code"]).first()):
        raise _added_meanwhile(other.name)
    if not after:
        return False
    before = {name: getattr(row, name) for name in after}
    vars(row).update(after)
    row.save()
    if isinstance(row, Issuer):
        remember_keys(row, keys_now(row))
    elif row.guarantor_id and row.graded_on:
        refresh_flags([row.issuer_id])
    record(actor, ISSUER_SAVED if isinstance(row, Issuer) else BOND_SAVED, row, before=before, after=after)
    return True


def _filled(row: Issuer | Bond) -> dict[str, Any]:
    return {name: value for name, value in model_to_dict(row).items() if value}


def _require_compliance(actor: User | None) -> None:
    if actor:
        require_role(actor, Role.COMPLIANCE)


def _added_meanwhile(name: str) -> Refusal:
    return Refusal(
        _("Someone saved “%(name)s” during this import. Run it again: nothing is added twice.")
        % {"name": name}
    )
