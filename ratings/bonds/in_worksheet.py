"""A worksheet's bond ratings, in step with the bonds that its rating covers."""

from collections.abc import Sequence

from django.db.models import QuerySet

from core.prepared import Prepared
from ratings.bonds.grades import BondRating, blank_bond_rating, offered_guarantor_grade
from ratings.models import Bond, Rating


def current_bonds(rating: Rating, saved: Sequence[BondRating]) -> list[BondRating]:
    """A bond that has been repaid or withdrawn since it was chosen drops out."""
    by_id = {entry["bond"]: entry for entry in saved}
    return [_brought_up_to_date(bond, by_id.get(bond.pk)) for bond in _covered(rating.pk)]


@Prepared
def _covered(rating_id: int) -> QuerySet[Bond]:
    return Bond.objects.filter(ratings=rating_id).open_to(rating_id).select_related("guarantor")


def _brought_up_to_date(bond: Bond, saved: BondRating | None) -> BondRating:
    entry = blank_bond_rating(bond)
    if saved is None or saved["term"] != entry["term"]:
        return entry
    return {
        **entry,
        "notches": saved["notches"],
        "guarantor_grade": offered_guarantor_grade(bond) if saved["guarantor_grade"] else "",
        "grade": saved["grade"] if bond.term == Bond.Term.SHORT else "",
        "reason": saved["reason"],
    }
