"""The inputs that a case needs. They follow from its years and a few choices, so many cases share them."""

from functools import lru_cache

from methodologies.engine import Definition, Inputs, required_inputs
from ratings.worksheet.figures import Case

Shape = tuple[tuple[int, ...], tuple[tuple[str, object], ...]]


def shape_of(definition: Definition, case: Case) -> Shape:
    """Its years, and the choices that decide what applies."""
    chosen = ((name, case["judgments"].get(name)) for name in definition.switches)
    return tuple(case["years"]), tuple(pair for pair in chosen if not isinstance(pair[1], list | dict))


def inputs_of(definition: Definition, case: Case) -> Inputs:
    return inputs_for(definition, shape_of(definition, case))


@lru_cache(maxsize=64)
def inputs_for(definition: Definition, shape: Shape) -> Inputs:
    years, choices = shape
    return required_inputs(definition, dict(choices), years)
