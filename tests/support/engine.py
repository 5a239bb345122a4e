"""Cases and definitions for the engine's tests. Every company is invented."""

import random
import re
from copy import deepcopy
from decimal import Decimal
from pathlib import Path

import pytest
from hypothesis import strategies as st

from methodologies import engine

SHIPPED = sorted(engine.shipped_sources())
CORPORATE, LEASING, LENDER = "pengyuan-corporate", "pengyuan-leasing", "anrong-nonbank"
INVESTOR, GUARANTOR = "golden-financial", "lianhe-guarantee"
DOCS = Path(__file__).resolve().parents[2] / "docs"


def example(key, index=0, **changes):
    return list(engine.shipped_definition(key).examples.values())[index].case | changes


def with_items(case, year=None, **items):
    """A copy with these items set, in one year or in all."""
    case = deepcopy(case)
    for number, statement in case["statements"].items():
        if year in (None, int(number)):
            statement.update(items)
    return case


def with_judgments(case, **judgments):
    return case | {"judgments": case["judgments"] | judgments}


def with_adjustments(case, *entries):
    return case | {
        "adjustments": [{"factor": name, "amount": n, "reason": "Invented"} for name, n in entries]
    }


def with_indicator(case, name, value):
    return case | {"adjusted_indicators": [{"indicator": name, "value": value, "reason": "Invented"}]}


def rated(case):
    return engine.rate(engine.definition_for(case), case)


def faults_of(case):
    with pytest.raises(engine.CaseError) as caught:
        rated(case)
    return caught.value.faults


def codes(result):
    return [notice.code for notice in result.warnings]


def assumed(result):
    return {source.id for source in result.assumptions}


def height(grades):
    """Higher is better; a range stands at its middle."""
    return -engine.GRADES.index(grades[0]) - engine.GRADES.index(grades[-1])


def documented(page, language):
    """The first code block in that language on a page of the manual."""
    return re.search(rf"```{language}\n(.*?)```", (DOCS / page).read_text("utf-8"), re.DOTALL)[1]


def edited(source, changes):
    """YAML with the values at some dotted paths replaced; None removes the key."""
    data = engine.parse_source(source)
    for path, value in changes.items():
        *parents, last = path.split(".")
        place = data
        for key in parents:
            place = place[key]
        if value is None:
            del place[last]
        else:
            place[last] = value
    return engine.dump_source(data)


@st.composite
def cases(draw, key, wild=False):
    """A worked example with new figures and judgments. Wild ones hold zeros and negatives."""
    definition, case = engine.shipped_definition(key), example(key, draw(st.integers(0, 1)), adjustments=[])
    case.pop("grade_choice", None)
    rng = random.Random(draw(st.integers(0, 2**32)))
    odd = [0, 0, -1, Decimal("1e-9"), 10**9] if wild else []
    size = Decimal(rng.randint(10, 400)) / 100
    for statement in case["statements"].values():
        for item, amount in statement.items():
            factor = rng.choice(odd) if odd and rng.random() < 0.3 else Decimal(rng.randint(70, 140)) / 100
            scale = size if definition.items[item].unit == "amount" else 1
            statement[item] = format(Decimal(amount) * factor * scale, "f")
    for name, judgment in definition.judgments.items():
        if judgment.options and name not in definition.switches:
            case["judgments"][name] = rng.choice(judgment.options).value
    return case
