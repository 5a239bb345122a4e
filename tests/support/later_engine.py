"""Play a later release: one whose engine computes otherwise, or checks definitions more strictly."""

from contextlib import contextmanager
from unittest import mock

from methodologies.engine import Correction, Fault, Text
from methodologies.engine.basics.numbers import Rational
from methodologies.engine.methodology.plan import Plan
from methodologies.engine.results import corrections
from methodologies.engine.steps.indicator import Indicator
from methodologies.models import versions
from methodologies.versions.faults import checked

SCORING = Correction(2, Text("虚构的计分更正。", "An invented scoring correction."), scores=("indicator",))
ROUNDING = Correction(
    2,
    Text("虚构的舍入更正。", "An invented rounding correction."),
    values=("indicator",),
    largest_move="1e-8",
)


@contextmanager
def indicators_changed(change):
    """`change(name, run)` runs after each scored indicator."""
    compile_step = Indicator.compile

    def changed(step, plan):
        evaluate = compile_step(step, plan)

        def later(run):
            evaluate(run)
            if run.scores.get(step.id) is not None:
                change(step.id, run)

        return later

    # A property hides the evaluators that plans have cached, and caches none of its own.
    with (
        mock.patch.object(Indicator, "compile", changed),
        mock.patch.object(Plan, "evaluators", property(Plan.evaluators.func)),
    ):
        yield


def scoring_change():
    """Every indicator scores 1."""
    return indicators_changed(lambda name, run: run.scores.update({name: Rational(1)}))


def ninth_decimal(move="1e-9"):
    def change(name, run):
        if run.values[name] is not None:
            run.values[name] += Rational(move)

    return indicators_changed(change)


def declared(*declarations):
    return mock.patch.object(corrections, "CORRECTIONS", declarations)


@contextmanager
def stricter_check():
    """Every definition fails it."""
    from compliance.verification import recomputing

    def forget():
        for cached in (versions.stored_definition, recomputing._loaded, checked):
            cached.cache_clear()

    fault = Fault("invented", ("steps",), Text("虚构的新检查", "an invented new check"))
    forget()
    try:
        with mock.patch.object(Indicator, "check", return_value=[fault]):
            yield
    finally:
        forget()
