"""From factors to the final grade, for any definition."""

from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from committee.models import Override
from methodologies.engine import Result, StepResult, Text
from methodologies.engine.basics.numbers import Rational, show
from methodologies.engine.basics.text import join
from reports.document.outcome import Verdict

COLON = Text("：", ": ")


@dataclass(frozen=True)
class Move:
    """An adjustment, an override, or the choice among a cell's grades."""

    what: Text | str
    why: Text | str
    amount: str = ""
    unit: str = "notch"
    # The methodology applied it by default, and `why` says so in the worksheet's terms.
    automatic: bool = False

    @property
    def size(self) -> str:
        count = 1 if self.amount.lstrip("+-") == "1" else 2
        forms = {
            "notch": ngettext("%(size)s notch", "%(size)s notches", count),
            "level": ngettext("%(size)s level", "%(size)s levels", count),
            "point": ngettext("%(size)s point", "%(size)s points", count),
        }
        return forms[self.unit] % {"size": self.amount.replace("-", "−")} if self.amount else ""


@dataclass(frozen=True)
class Link:
    """A grade in the chain, with what led to it from the one before."""

    label: str
    grades: tuple[str, ...]
    moves: list[Move]
    remark: str = ""
    step_id: str = ""


def factor_levels(result: Result) -> list[tuple[Text, Text | str]]:
    """The definition's headline steps behind the indicative grade, or else those that it reads itself."""
    indicative = result.definition.grades.indicative
    behind = {indicative}
    for step in reversed(result.steps):
        if step.id in behind:
            behind.update(step.reads)
    chosen = [step for step in result.headline if step.id in behind and step.unit != "grade"]
    if not chosen and (last := result.step(indicative)):
        chosen = list(filter(None, map(result.step, last.reads)))
    return [(step.label, _level(step)) for step in chosen]


def chain(result: Result, verdict: Verdict) -> list[Link]:
    steps = result.definition.grades
    inside, own, support = (_adjustments(result, stage) for stage in ("scorecard", "standalone", "support"))
    if chosen := _chosen_grade(result):
        inside.append(Move(_("Choice among %(grades)s") % {"grades": chosen.reported}, chosen.reason))
    standalone = _("Stand-alone grade")
    if any(override.target == Override.Target.STANDALONE for override in verdict.overrides):
        standalone = _("Stand-alone, before overrides")
    return [
        Link(_("Indicative grade"), result.indicative, inside, "", steps.indicative),
        Link(standalone, result.standalone, own, "" if own else _("No adjustment."), steps.standalone),
        Link(
            _("Model grade"),
            result.model_grade,
            support,
            "" if support else _("No external support."),
            steps.model,
        ),
        _last_link(verdict),
    ]


def _level(step: StepResult) -> Text | str:
    """A score that is no whole number has two places, like every figure in the report."""
    plain = step.unit in ("score", "number") and "." in step.display and step.shown.zh == step.display
    return show(Rational(step.exact), 2) if plain and step.exact else step.shown


def _last_link(verdict: Verdict) -> Link:
    if not verdict.voted:
        return Link(_("Recommended grade"), (verdict.grade,) if verdict.grade else (), [])
    remark = _("The committee made no override.")
    if verdict.overrides:
        remark = _("After the committee's overrides: stand-alone grade %(grade)s, support %(notches)s.") % {
            "grade": verdict.standalone,
            "notches": f"{verdict.support:+}" if verdict.support else "0",
        }
    return Link(_("Final grade"), (verdict.grade,), list(map(_override, verdict.overrides)), remark=remark)


def _adjustments(result: Result, stage: str) -> list[Move]:
    return [
        Move(
            join(filter(None, [entry.label, entry.event]), COLON),
            entry.reason,
            entry.amount,
            entry.unit,
            entry.automatic,
        )
        for entry in result.adjustments
        if entry.stage == stage
    ]


def _override(override: Override) -> Move:
    """Its author is a committee member, whom the report does not name."""
    what = _("Committee override: %(name)s (%(target)s)") % {
        "name": override.name,
        "target": override.get_target_display(),
    }
    return Move(what, override.reason, f"{override.notches:+}")


def _chosen_grade(result: Result) -> StepResult | None:
    return next((step for step in result.steps if step.unit == "grade" and step.reported), None)
