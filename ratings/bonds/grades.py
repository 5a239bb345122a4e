"""From an issuer's grade to its bonds' grades. No publication sizes these notches: they are judgments."""

from collections.abc import Iterator, Sequence
from typing import TypedDict

from django.db import models
from django.utils.translation import gettext_lazy as _

from core import clock
from methodologies.engine import GRADES, notch
from ratings.models import Bond, Standing

SHORT_TERM_GRADES = ("A-1", "A-2", "A-3", "B", "C", "D")


class BondFactor(models.TextChoices):
    GUARANTEE = "guarantee", _("Guarantee")
    COLLATERAL = "collateral", _("Collateral")
    TRANCHING = "tranching", _("Tranching")
    SUBORDINATION = "subordination", _("Subordination")
    WRITE_DOWN = "write_down", _("Write-down")
    PUT = "put", _("Put")


class BondNotch(TypedDict):
    factor: str
    notches: int
    reason: str


class BondRating(TypedDict):
    """As worksheets, revisions, motions, decisions and history store it."""

    bond: int
    name: str
    term: str
    matures_on: str
    notches: list[BondNotch]
    guarantor: str
    # The guarantor's grade, where it was offered and taken.
    guarantor_grade: str
    # Computed for a long-term bond; chosen, with a reason, for short-term paper.
    grade: str
    reason: str


def blank_bond_rating(bond: Bond) -> BondRating:
    return BondRating(
        bond=bond.pk,
        name=bond.name,
        term=str(bond.term),
        matures_on=bond.matures_on.isoformat(),
        notches=[],
        guarantor=bond.guarantor.name if bond.guarantor else "",
        guarantor_grade="",
        grade="",
        reason="",
    )


def offered_guarantor_grade(bond: Bond) -> str:
    """The guarantor's outstanding grade at this agency. Blank once it has expired, and after a default."""
    if bond.guarantor_id is None:
        return ""
    standings = Standing.objects.filter(issuer=bond.guarantor_id, status=Standing.Status.OUTSTANDING)
    valid = standings.filter(defaulted_on=None, valid_until__gte=clock.today())
    return valid.values_list("grade", flat=True).first() or ""


def graded(issuer_grade: str, bonds: Sequence[BondRating]) -> list[BondRating]:
    """The same bonds, with the long-term ones graded from this issuer grade."""
    return [{**bond, "grade": _grade(issuer_grade, bond)} for bond in bonds]


def bond_faults(bonds: Sequence[BondRating]) -> list[str]:
    return [f"{bond['name']}: {fault}" for bond in bonds for fault in _faults(bond)]


def _grade(issuer_grade: str, bond: BondRating) -> str:
    if bond["term"] == Bond.Term.SHORT:
        return bond["grade"]
    own = notch(issuer_grade, sum(entry["notches"] for entry in bond["notches"]))
    return min(own, bond["guarantor_grade"] or own, key=GRADES.index)


def _faults(bond: BondRating) -> Iterator[object]:
    if bond["term"] == Bond.Term.SHORT:
        if bond["grade"] not in SHORT_TERM_GRADES or not bond["reason"].strip():
            yield _("choose a short-term grade and give the reason.")
        return
    if bond["guarantor_grade"] and bond["guarantor_grade"] not in GRADES:
        yield _("the guarantor's grade is not on the scale.")
    for entry in bond["notches"]:
        whole = type(entry["notches"]) is int and 0 < abs(entry["notches"]) < len(GRADES)
        if entry["factor"] not in BondFactor.values or not whole or not entry["reason"].strip():
            yield _("each notching needs a factor, a whole number of notches other than 0, and a reason.")
