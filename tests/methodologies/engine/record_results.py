"""Record what this engine computes: `python -m tests.methodologies.engine.record_results`.

Run it once for each new engine number. A record holds its own definitions, so they cannot change under it.
"""

import json
import lzma
import random
from decimal import Decimal
from pathlib import Path

from methodologies import engine

FOLDER = Path(__file__).with_name("results")
VARIANTS = 12


def path_of(number):
    return FOLDER / f"engine-{number}.json.xz"


def read(number):
    return json.loads(lzma.decompress(path_of(number).read_bytes()))


def yearly_figures(result):
    """A report prints these, and a snapshot does not hold them."""
    lines = (*result.steps, *result.key_financials, *result.liquidity)
    return [[line.id, *(value.display for value in line.years)] for line in lines if line.years]


def _cases(definition):
    rng = random.Random(definition.id)
    for example in definition.examples.values():
        yield example.case
        for variant in range(VARIANTS):
            case = example.case
            case.pop("grade_choice", None)
            for statement in case["statements"].values():
                for item, amount in statement.items():
                    odd = variant % 3 == 0 and rng.random() < 0.15
                    factor = rng.choice([0, -1]) if odd else Decimal(rng.randint(40, 180)) / 100
                    statement[item] = format(Decimal(amount) * factor, "f")
            for name, judgment in definition.judgments.items():
                if judgment.options and name not in definition.switches:
                    case["judgments"][name] = str(rng.choice(judgment.options).value)
            yield case


def _record(source):
    definition = engine.load_definition(source)
    results = [(case, engine.rate_partial(definition, case)) for case in _cases(definition)]
    return {
        "source": source,
        "results": [
            {
                "case": case,
                "snapshot": result.snapshot(),
                "assumptions": [one.id for one in result.assumptions],
                "yearly": yearly_figures(result),
            }
            for case, result in results
            if result.complete
        ],
    }


if __name__ == "__main__":
    records = [_record(source) for source in engine.shipped_sources().values()]
    # "x" refuses to replace a record: changed results need a new number.
    with path_of(engine.engine_number()).open("xb") as file:
        file.write(lzma.compress(json.dumps(records, ensure_ascii=False).encode()))
