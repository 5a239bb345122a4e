"""Propose a motion: the model grade plus named overrides, the outlook, the watch and each bond's grade."""

from collections.abc import Sequence
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from accounts.models import User
from committee.meetings.sittings import Sitting, reread, sitting_of
from committee.models import Motion, Override, Round, Tally
from committee.reviews.referrals import why_not_current
from committee.voting.notching import apply_overrides
from committee.voting.rounds import close_round, open_round
from core.audit import Event, action, seal
from core.refusals import Forbidden, Refusal, refuse_if
from methodologies.engine import GRADES
from ratings.bonds.grades import BondRating, bond_faults, graded, offered_guarantor_grade
from ratings.models import Bond, Outlook, Rating, Revision, Stage, Watch
from ratings.team.conflicts import recused_ids, why_recused_or_undeclared

PROPOSED = Event("motion.proposed", _("Proposed a motion"))
OVERRIDDEN = Event("motion.override", _("Recorded an override"))
LONGEST_MOVE = len(GRADES) - 1
LONGEST_NAME = 120
MOST_OVERRIDES = 30


class NewOverride(NamedTuple):
    name: str
    notches: int
    reason: str
    target: str = Override.Target.STANDALONE.value


@action
def propose_motion(
    actor: User,
    revision: Revision,
    overrides: Sequence[NewOverride] = (),
    *,
    outlook: str | None = None,
    watch: str | None = None,
    bonds: Sequence[BondRating] | None = None,
    note: str = "",
    seen: int | None = None,
) -> Round:
    """Open a round. What is left out is as the team recommends. `seen` is how many rounds the page showed."""
    rating = Rating.objects.get(id=revision.rating_id)
    refuse_if(why_not_current(rating, revision, Stage.COMMITTEE))
    sitting = sitting_of(rating)
    if sitting is None or actor not in sitting.voters:
        raise Forbidden(_("Only a member who votes on this rating can do this."))
    if seen not in (None, rating.rounds.count()):
        raise Refusal(_("A round has been opened since you loaded this page. Look at it first."))
    refuse_if(why_not_propose(actor, sitting, revision))
    overrides = [NewOverride(name.strip(), n, why.strip(), str(target)) for name, n, why, target in overrides]
    motion = draft_motion(revision, overrides, outlook=outlook, watch=watch, bonds=bonds)
    motion.proposer, motion.note = actor, note.strip()
    last, recused = revision.motions.last(), recused_ids(rating)
    authors = _authors(last, recused)
    unchanged = last and (last.terms, last.note, list(authors)) == (motion.terms, motion.note, overrides)
    if voting := sitting.item.open_round:
        if unchanged:
            raise Refusal(_("This very motion is being voted on now."))
        close_round(actor, voting, Tally.Outcome.NEW_MOTION)
        # The new round copies today's rules, which may ask for more.
        sitting = reread(sitting.item)
        refuse_if(sitting.why_no_round())
    if last and unchanged and last.proposer_id not in recused:
        return open_round(actor, sitting, last)
    seal(actor, PROPOSED, motion, rating_id=rating.pk, after={**motion.terms, "note": motion.note})
    for new in overrides:
        override = Override(motion=motion, author_id=authors.get(new, actor.pk), **new._asdict())
        seal(actor, OVERRIDDEN, override, rating_id=rating.pk, after=new._asdict())
    return open_round(actor, sitting, motion)


def why_not_propose(user: User, sitting: Sitting, revision: Revision | None) -> str | None:
    if sitting.item.open_round_id and user != sitting.chair:
        return str(_("Only the chair can change the motion while a round is open."))
    # A decision on it could never be issued, and the rating would have to be discontinued.
    if revision and not revision.frozen.reproduced:
        return str(_("Today's engine does not reproduce this revision. Send it back to the team."))
    return why_recused_or_undeclared(user, sitting.item.rating) or sitting.why_no_round()


def draft_motion(
    revision: Revision,
    overrides: Sequence[NewOverride],
    *,
    outlook: str | None = None,
    watch: str | None = None,
    bonds: Sequence[BondRating] | None = None,
) -> Motion:
    """The motion that these terms make, checked but not saved."""
    refuse_if(_why_not_these(overrides))
    outlook = revision.outlook if outlook is None else str(outlook)
    watch = revision.watch if watch is None else str(watch)
    if outlook not in Outlook.values or watch not in ["", *Watch.values]:
        raise Refusal(_("Choose the outlook and the watch from the lists."))
    moves = [(override.target, override.notches) for override in overrides]
    notched = apply_overrides(revision.standalone, revision.model_grade, moves)
    return Motion(
        revision=revision,
        model_grade=revision.model_grade,
        outlook=outlook,
        watch=watch,
        bonds=graded(notched.grade, revision.bonds if bonds is None else _checked_bonds(revision, bonds)),
        **notched._asdict(),
    )


def _why_not_these(overrides: Sequence[NewOverride]) -> str | None:
    if len(overrides) > MOST_OVERRIDES:
        return _("A motion holds at most %(n)s overrides.") % {"n": MOST_OVERRIDES}
    for name, notches, reason, target in overrides:
        sized = type(notches) is int and 0 < abs(notches) <= LONGEST_MOVE
        if not (sized and 0 < len(name) <= LONGEST_NAME and reason and target in Override.Target.values):
            return str(_("Each override needs a name, a whole number of notches other than 0, and a reason."))
    if len(set(overrides)) < len(overrides):
        return str(_("The same override is listed twice."))
    return None


def _authors(motion: Motion | None, recused: set[int]) -> dict[NewOverride, int]:
    """An override that is carried over word for word keeps its author, unless they are now recused."""
    rows = motion.overrides.all() if motion else ()
    authors = {NewOverride(row.name, row.notches, row.reason, row.target): row.author_id for row in rows}
    return {override: author for override, author in authors.items() if author not in recused}


def _checked_bonds(revision: Revision, bonds: Sequence[BondRating]) -> list[BondRating]:
    """The committee judges each bond afresh, but the facts about it are the revision's."""
    if [bond["bond"] for bond in bonds] != [bond["bond"] for bond in revision.bonds]:
        raise Refusal(_("A motion grades exactly the bonds of its revision."))
    checked: list[BondRating] = []
    for frozen, bond in zip(revision.bonds, bonds, strict=True):
        taken = bond["guarantor_grade"]
        if taken not in ("", frozen["guarantor_grade"]):
            refuse_if(_why_not_take(taken, frozen))
        entry: BondRating = frozen.copy()
        entry["notches"], entry["grade"], entry["reason"] = bond["notches"], bond["grade"], bond["reason"]
        entry["guarantor_grade"] = taken
        checked.append(entry)
    refuse_if(" ".join(bond_faults(checked)))
    return checked


def _why_not_take(grade: str, frozen: BondRating) -> str | None:
    bond, named = Bond.objects.get(id=frozen["bond"]), {"bond": frozen["name"]}
    if grade != offered_guarantor_grade(bond):
        return _("%(bond)s: that is not the guarantor's grade.") % named
    if bond.guarantor and bond.guarantor.name != frozen["guarantor"]:
        return _("%(bond)s: its guarantor has changed since submission. Send the rating back first.") % named
    return None
