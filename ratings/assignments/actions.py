"""Start a rating, choose its bonds, keep its material, discontinue it."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.utils.translation import gettext_lazy as _

from accounts.access import require_role
from accounts.models import Role, User
from core.audit import Event, action, record, seal
from core.files.storage import keep_file
from core.models import StoredFile
from core.refusals import Refusal, refuse_if
from methodologies.models import MethodologyVersion
from ratings.access import require_team
from ratings.assignments.starting import STARTERS, live_standing, why_not_start
from ratings.models import Bond, Issuer, Rating, SourceFile, Stage
from ratings.reasons import given_reason
from ratings.stages import move_to, why_not_at
from ratings.team.conflicts import declare_conflicts
from ratings.team.staffing import require_staffing_right, set_people
from ratings.worksheet.opening import create_worksheet

STARTED = Event("rating.started", _("Started a rating"))
BONDS_CHOSEN = Event("rating.bonds_chosen", _("Chose the bonds to rate"))
ATTACHED = Event("rating.file_attached", _("Attached source material"))


@action
def start_rating(
    actor: User,
    issuer: Issuer,
    version: MethodologyVersion,
    *,
    lead: User | None = None,
    team: Sequence[User] = (),
    reviewers: Sequence[User | None] = (None, None, None),
    bonds: Sequence[Bond] = (),
    occasion: str = "",
    case: Mapping[str, Any] | None = None,
) -> Rating:
    """A rated issuer gets a surveillance: event-driven if an occasion is given.

    The actor leads unless another is named. An analyst is on the team that they start, and by starting
    declares that they have no conflict. A head may start one for others, and then sees nothing of its file.
    """
    require_role(actor, *STARTERS)
    issuer.refresh_from_db()
    refuse_if(why_not_start(actor, issuer))
    lead = lead or actor
    team = team if actor.has_role(Role.HEAD) else [actor, *team]
    takes_part = actor in (lead, *team)
    if case is not None and not takes_part:
        raise Refusal(_("Only the team can start from a case file."))
    if not MethodologyVersion.objects.in_force().filter(id=version.pk).exists():
        raise Refusal(_("This methodology version is not in force."))
    standing = live_standing(issuer)
    kind = Rating.Kind.INITIAL
    if standing:
        kind = Rating.Kind.EVENT if occasion.strip() else Rating.Kind.SURVEILLANCE
    rating = Rating.objects.create(
        issuer=issuer,
        version=version,
        lead=lead,
        kind=kind,
        occasion=occasion.strip(),
        previous=standing.rating if standing else None,
    )
    after = {"issuer": issuer, "version": version, "kind": kind, "occasion": occasion, "bonds": list(bonds)}
    record(actor, STARTED, rating, rating_id=rating.pk, after=after)
    set_people(actor, rating, lead, team, reviewers)
    if takes_part:
        declare_conflicts(actor, rating)
    _set_bonds(rating, bonds)
    create_worksheet(actor if takes_part else None, rating, case)
    return rating


@action
def choose_bonds(actor: User, rating: Rating, bonds: Sequence[Bond]) -> None:
    rating.refresh_from_db()
    require_team(actor, rating)
    refuse_if(why_not_at(rating, Stage.WORKSHEET))
    before = {"bonds": list(rating.bonds.all())}
    _set_bonds(rating, bonds)
    record(actor, BONDS_CHOSEN, rating, rating_id=rating.pk, before=before, after={"bonds": list(bonds)})


@action
def attach_source_file(actor: User, rating: Rating, written: StoredFile) -> SourceFile:
    """Keep a file from `write_file`. The same file twice is kept once."""
    rating.refresh_from_db()
    require_team(actor, rating)
    refuse_if(why_not_attach(rating))
    if same := rating.source_files.filter(
        strike_out=None, file__sha256=written.sha256, file__name=written.name
    ).first():
        return same
    stored = written if written.pk else keep_file(actor, written, rating_id=rating.pk)
    source = SourceFile(rating=rating, file=stored, added_by=actor)
    return seal(actor, ATTACHED, source, rating_id=rating.pk, after={"name": stored.name})


def why_not_attach(rating: Rating) -> str | None:
    return None if rating.in_progress else str(_("This rating is closed."))


@action
def abandon_rating(actor: User, rating: Rating, reason: str) -> None:
    """Stop without a report. The file is kept."""
    rating.refresh_from_db()
    require_staffing_right(actor, rating)
    refuse_if(why_not_abandon(actor, rating))
    move_to(actor, rating, Stage.ABANDONED, given_reason(reason))


def why_not_abandon(actor: User, rating: Rating) -> str | None:
    if not rating.in_progress:
        return str(_("This rating is closed."))
    if rating.stage == Stage.COMMITTEE:
        return str(_("The committee has this rating. It must decide, or send it back, first."))
    if rating.revision_id and not actor.has_role(Role.COMPLIANCE):
        return str(_("Once a rating has been submitted, only compliance can discontinue it."))
    return None


def _set_bonds(rating: Rating, bonds: Sequence[Bond]) -> None:
    if any(bond.issuer_id != rating.issuer_id for bond in bonds):
        raise Refusal(_("A rating covers only its own issuer's bonds."))
    chosen = Bond.objects.filter(id__in=[bond.pk for bond in bonds])
    if bonds and (ended := chosen.exclude(id__in=chosen.open_to(rating.pk)).first()):
        message = _("%(bond)s has been repaid, or was withdrawn after this rating began.")
        raise Refusal(message % {"bond": ended})
    rating.bonds.set(bonds)
