"""From the model grade and the overrides to the final grade.

The scorecard's own notching stops silently at the ends of the scale. An override may not, or the record
would show notches that moved nothing: a motion that runs off the scale is refused.
"""

from collections.abc import Iterable
from typing import NamedTuple

from django.utils.translation import gettext as _

from accounts.refusals import Refusal
from committee.models import Override
from methodologies.engine.scale import distance, notch, parse_grades


class Notched(NamedTuple):
    override_notches: int
    standalone_grade: str
    support_notches: int
    grade: str


def apply_overrides(standalone: str, model_grade: str, moves: Iterable[tuple[str, int]]) -> Notched:
    """`moves` are (target, notches). The support is what then separates the stand-alone and final grades."""
    moves = list(moves)
    total = sum(notches for _target, notches in moves)
    own = sum(notches for target, notches in moves if target == Override.Target.STANDALONE)
    grade = notch(model_grade, total)
    if distance(model_grade, grade) != total:
        raise Refusal(
            _("The overrides add up to %(total)+d, but from %(start)s the scale ends after %(room)+d.")
            % {"total": total, "start": model_grade, "room": distance(model_grade, grade)}
        )
    # Support can lift a stand-alone range to a single grade at the top of the scale.
    starts = parse_grades(standalone)
    for start in starts:
        if (room := distance(start, notch(start, own))) != own:
            raise Refusal(
                _(
                    "The stand-alone overrides add up to %(total)+d, but from %(start)s the scale ends after %(room)+d."
                )
                % {"total": own, "start": start, "room": room}
            )
    ends = [notch(start, own) for start in starts]
    return Notched(total, "/".join(ends), distance(ends[0], grade), grade)
