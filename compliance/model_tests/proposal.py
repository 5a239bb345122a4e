"""Cut-offs fitted to some issuers, and measured beside today's on the others."""

from compliance.model_tests.analysis import FEWEST_ISSUERS, agreement, stored
from compliance.model_tests.methods.cutoffs import cutoff_intervals, fit_cutoffs
from compliance.model_tests.methods.distributions import ALPHA
from compliance.model_tests.methods.estimates import share, sign_test
from compliance.model_tests.sample.observations import Sample, factor_name, model_grade
from compliance.model_tests.sample.tables import gap, written
from methodologies.engine import load_approved
from methodologies.engine.basics.scale import write_grades
from methodologies.versions.documents import Data, pair_of

FEWEST_HELD_OUT = 10


def propose(sample: Sample, source: str) -> Data:
    """`state` is `no_table`, `no_scores`, `too_few`, `unchanged` or `proposed`."""
    table = sample.table
    if table is None:
        return {"state": "no_table"}
    scored = [each for each in sample.observations if each.evidence]
    used = [each for each in scored if not each.held_out]
    proposal: Data = {
        "ratings": len(used),
        "issuers": len({each.issuer for each in used}),
        "held_out": len(sample.held_out),
        "needs": [FEWEST_ISSUERS, FEWEST_HELD_OUT],
    }
    if proposal["issuers"] < FEWEST_ISSUERS or proposal["held_out"] < FEWEST_HELD_OUT:
        return proposal | {"state": "too_few" if scored else "no_scores"}
    evidence = [(each.issuer, each.evidence) for each in used if each.evidence]
    cutoffs = fit_cutoffs(table.cutoffs, [each for _issuer, each in evidence])
    intervals = cutoff_intervals(table.cutoffs, cutoffs, evidence)
    rows: list[Data] = [
        {
            "grade": write_grades(grades),
            "today": written(table.sign * today),
            "proposed": written(table.sign * cutoff.value),
            "beside": cutoff.beside,
            "fitted": cutoff.fitted,
            "interval": [None if end is None else written(table.sign * end) for end in ends[:: table.sign]],
        }
        for grades, today, cutoff, ends in zip(
            table.grades[1:], table.cutoffs, cutoffs, intervals, strict=True
        )
    ]
    proposed = load_approved(table.rewritten(source, [row["proposed"] for row in rows]))
    before = [sample.latest[issuer].gap for issuer in sample.held_out]
    after = [
        gap(model_grade(inputs.run_again(proposed)), sample.latest[issuer].final)
        for issuer, inputs in sample.held_out.items()
    ]
    support = [factor_name(key) for key, each in sample.definition.factors.items() if each.stage == "support"]
    told_apart = any(each.standalone or any(map(each.values.get, support)) for each in used)
    return proposal | {
        "state": "proposed" if any(row["today"] != row["proposed"] for row in rows) else "unchanged",
        "score": pair_of(sample.definition.labels[table.score]),
        "tables": [pair_of(step.label) for step in table.steps],
        "published": any(not cited.house for step in table.steps for cited in step.sources),
        "lower_is_better": table.sign < 0,
        "lowest": write_grades(table.grades[0]),
        "cutoffs": rows[::-1],
        "may_hold_support": bool(support) and not told_apart,
        "today": agreement(before),
        "proposed": agreement(after),
        **_compared(before, after),
    }


def _compared(before: list[int], after: list[int]) -> Data:
    """The two tables rate the same issuers, so only those that they rate differently can tell them apart."""
    closer = sum(abs(new) < abs(old) for old, new in zip(before, after, strict=True))
    further = sum(abs(new) > abs(old) for old, new in zip(before, after, strict=True))
    clear = sign_test(closer, further) < ALPHA
    size = len(before)
    return {
        "closer": closer,
        "further": further,
        "closer_share": stored(share(closer, size), size >= FEWEST_ISSUERS),
        "further_share": stored(share(further, size), size >= FEWEST_ISSUERS),
        "lean": (1 if closer > further else -1) if clear else 0,
    }
