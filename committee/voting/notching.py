"""From the model grade and the overrides to the final grade.

The scorecard's own notching stops silently at the ends of the scale. An override may not, or the record
would show notches that moved nothing: a motion that runs off the scale is refused.
"""

from collections.abc import Iterable
from typing import NamedTuple

from django.utils.translation import gettext as _

from committee.models import Override
from core.refusals import Refusal
from methodologies.engine.basics.scale import distance, notch, parse_grades, write_grades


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
    grade = _moved(model_grade, total, _("Final grade"))
    # Support can lift a stand-alone range to a single grade at the top of the scale.
    ends = [_moved(start, own, _("Stand-alone grade")) for start in parse_grades(standalone)]
    return Notched(total, write_grades(ends), distance(ends[0], grade), grade)


def _moved(start: str, notches: int, label: str) -> str:
    end = notch(start, notches)
    if distance(start, end) != notches:
        raise Refusal(
            _("%(label)s: the overrides move %(start)s by %(notches)s, but the scale ends at %(end)s.")
            % {"label": label, "start": start, "notches": f"{notches:+}", "end": end}
        )
    return end
