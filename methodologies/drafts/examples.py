"""Bring a draft's worked examples into line with a deliberate change."""

from dataclasses import dataclass
from decimal import Decimal

from django.utils.translation import gettext as _

from accounts.models import User
from core.refusals import Refusal
from methodologies.drafts.actions import save_draft
from methodologies.engine import Fault, Result, Text, dump_source, parse_source
from methodologies.engine.basics.numbers import Rational, show
from methodologies.engine.language.state import Outcome
from methodologies.engine.steps.base import outcome_key
from methodologies.impact.rerating import rate_without_lost_choice
from methodologies.models import MethodologyVersion
from methodologies.versions.documents import Data, pair_of
from methodologies.versions.faults import checked

RECOMPUTED = Text(
    "方法修订后由软件重新计算，未经独立验算。原演算过程见修订前的版本。",
    "Recomputed by the software after a change to the methodology, and not worked independently. "
    "The earlier version has the original arithmetic.",
)


@dataclass(frozen=True)
class MovedExample:
    id: str
    label: Text
    faults: list[tuple[Text | str, Text]]
    moved: set[str | int]
    result: Result
    lost_choice: Text | None


def moved_examples(draft: MethodologyVersion) -> list[MovedExample]:
    definition, moved = draft.definition, []

    def subject(fault: Fault) -> Text | str:
        name = str(fault.path[-1])
        return definition.labels.get(getattr(definition.grades, name.removesuffix("_grade"), name), name)

    for name, example in definition.examples.items():
        if faults := [
            fault for fault in checked(draft.source).faults if fault.path[:2] == ("examples", name)
        ]:
            found = [(subject(fault), fault.cause) for fault in faults]
            result, lost_choice = rate_without_lost_choice(definition, example.case)
            names = {fault.path[-1] for fault in faults}
            moved.append(MovedExample(name, example.label, found, names, result, lost_choice))
    return moved


def update_examples(actor: User, draft: MethodologyVersion, seen: str) -> None:
    """Expect what the draft now gives. An example that can no longer be rated is removed."""
    draft.refresh_from_db()
    data, moved = parse_source(draft.source), moved_examples(draft)
    if not moved:
        raise Refusal(_("The worked examples already agree with the draft."))
    for example in moved:
        if not example.result.model_grade:
            del data["examples"][example.id]
            continue
        written = data["examples"][example.id]
        if example.lost_choice:
            del written["case"]["grade_choice"]
        _expect(written["expect"], example)
        written["working"] = pair_of(RECOMPUTED)
    save_draft(actor, draft, seen, dump_source(data))


def _expect(expected: Data, example: MovedExample) -> None:
    """Rewrite only the expectations that failed, so that the draft's difference shows nothing else.

    An example whose chosen grade the draft no longer offers stops before they are compared: rewrite them all.
    """
    result, values = example.result, expected.get("values", {})
    for name in expected.keys() - {"values"}:
        if example.lost_choice or name in example.moved:
            expected[name] = "/".join(getattr(result, name))
    for name in list(values):
        if name not in result.outcomes:
            del values[name]
        elif example.lost_choice or name in example.moved:
            values[name] = _written(result.outcomes[name][0])


def _written(outcome: Outcome) -> object:
    if isinstance(outcome, Rational):
        return int(outcome) if outcome.denominator == 1 else Decimal(show(outcome, 6, keep=1))
    return None if outcome is None else outcome_key(outcome)
