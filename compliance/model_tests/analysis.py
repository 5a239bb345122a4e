"""From a sample to a test's stored results. Their form is sealed: add keys, and never change one."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence

from compliance.model_tests.methods.discrimination import Outcome, accuracy_curve, accuracy_ratio
from compliance.model_tests.methods.distributions import ALPHA
from compliance.model_tests.methods.estimates import Estimate, mean, rank_correlation, share
from compliance.model_tests.sample.observations import Fate, Observation, Sample, factor_name
from compliance.model_tests.sample.tables import gap
from methodologies.engine import Definition, Text
from methodologies.engine.basics.scale import Grades, parse_grades, rank, write_grades
from methodologies.versions.documents import Data, pair_of

# Below these, a figure is marked as too little to tell.
FEWEST_ISSUERS, FEWEST_IN_A_GROUP, FEWEST_OVERRIDES, FEWEST_DEFAULTS = 30, 10, 10, 10
MOST_INDUSTRIES = 40
WIDEST_GAP = 3


def analyse(sample: Sample) -> Data:
    """Each issuer counts once, with its latest rating: one issuer's ratings are not independent."""
    latest = list(sample.latest.values())
    moved = sum(bool(each.model_then) and each.model_then != each.model for each in latest)
    gaps = Counter(max(min(each.gap, WIDEST_GAP), -WIDEST_GAP) for each in latest)
    return {
        "ratings": len(sample.observations),
        "issuers": len(latest),
        "unrated": len(sample.unrated),
        "ranges": sum(len(each.model) > 1 for each in latest),
        "undated": sum(each.on is None for each in sample.observations),
        "undated_defaults": sample.undated_defaults,
        "moved": moved,
        "unused_columns": sample.unused_columns,
        "agreement": agreement([each.gap for each in latest]),
        "as_decided": agreement([gap(each.model_then or each.model, each.final) for each in latest])
        if moved
        else None,
        "gaps": [[notches, gaps[notches]] for notches in range(-WIDEST_GAP, WIDEST_GAP + 1)],
        "gap_shares": [
            stored(share(gaps[notches], len(latest)), len(latest) >= FEWEST_ISSUERS)
            for notches in range(-WIDEST_GAP, WIDEST_GAP + 1)
        ],
        "by_grade": _by_grade(latest),
        "by_industry": _by_industry(latest),
        "overrides": sum(each.gap != 0 for each in latest),
        "inputs": _inputs(sample.definition, latest),
        "defaults": _defaults(sample.observations) if sample.knows_defaults else None,
    }


def stored(estimate: Estimate, enough: bool) -> Data:
    low, high = (_decimal(estimate.interval[end]) if estimate.interval else None for end in (0, 1))
    return {
        "size": estimate.size,
        "value": _decimal(estimate.value),
        "low": low,
        "high": high,
        "enough": enough,
    }


def agreement(gaps: Sequence[int], fewest: int = FEWEST_ISSUERS) -> Data:
    size, bias = len(gaps), mean(gaps)
    low, high = bias.interval or (bias.value, bias.value)
    enough = size >= fewest
    return {
        "size": size,
        "enough": enough,
        "exact": stored(share(gaps.count(0), size), enough),
        "within_one": stored(share(sum(abs(each) <= 1 for each in gaps), size), enough),
        "bias": stored(bias, enough),
        # 1 where the agency's grades are clearly above the model's, and -1 where clearly below.
        "lean": (low > 0) - (high < 0) if enough else 0,
    }


def _decimal(value: float) -> str:
    return f"{value:z.6f}"


def _grouped(latest: list[Observation], name_of: Callable[[Observation], str]) -> dict[str, list[int]]:
    groups = defaultdict(list)
    for each in latest:
        groups[name_of(each)].append(each.gap)
    return groups


def _by_grade(latest: list[Observation]) -> list[Data]:
    """By the model's grade. Grouping by the final grade would show a bias even in a sound model."""
    groups = _grouped(latest, lambda each: write_grades(each.model))
    names = sorted(groups, key=lambda name: _risk(parse_grades(name)))
    return [{"name": name, **agreement(groups[name], FEWEST_IN_A_GROUP)} for name in names]


def _by_industry(latest: list[Observation]) -> list[Data]:
    """The largest first. A name of None stands for all the smallest together."""
    groups = _grouped(latest, lambda each: each.industry)
    names = sorted(groups, key=lambda name: (not name, -len(groups[name]), name))
    rows: list[Data] = [
        {"name": name, **agreement(groups[name], FEWEST_IN_A_GROUP)} for name in names[:MOST_INDUSTRIES]
    ]
    if others := [each for name in names[MOST_INDUSTRIES:] for each in groups[name]]:
        rows.append({"name": None, **agreement(others, FEWEST_IN_A_GROUP)})
    return rows


def _input_labels(definition: Definition) -> dict[str, tuple[str, Text]]:
    labels = {name: ("indicator", step.label) for name, step in definition.indicators.items()}
    for name, judgment in definition.judgments.items():
        labels[name] = "judgment", judgment.label
        for option in judgment.options:
            labels[f"{name}={option.value}"] = "option", judgment.label + Text("：", ": ") + option.label
    return labels | {factor_name(key): ("factor", factor.label) for key, factor in definition.factors.items()}


def _inputs(definition: Definition, latest: list[Observation]) -> list[Data]:
    """The strongest first. Many inputs are tried, so each must pass Bonferroni's stricter limit."""
    found: list[tuple[str, Text, Estimate, float, bool]] = []
    for name, (kind, label) in _input_labels(definition).items():
        known = [each for each in latest if name in each.values]
        values, gaps = [each.values[name] for each in known], [each.gap for each in known]
        if correlation := rank_correlation(values, gaps):
            unusual = len(values) - max(Counter(values).values())
            enough = len(known) >= FEWEST_ISSUERS and min(sum(map(bool, gaps)), unusual) >= FEWEST_OVERRIDES
            found.append((kind, label, *correlation, enough))
    return [
        {
            "kind": kind,
            "label": pair_of(label),
            "correlation": stored(estimate, enough),
            "lean": (1 if estimate.value > 0 else -1) if enough and chance < ALPHA / len(found) else 0,
        }
        for kind, label, estimate, chance, enough in sorted(found, key=lambda each: (not each[4], each[3]))
    ]


def _risk(grades: Grades) -> int:
    """Twice the rank, so that a range can count as its middle."""
    return rank(grades[0]) + rank(grades[-1])


def yearly(observations: Sequence[Observation]) -> list[Observation]:
    """An issuer's first rating of each year. The run of downgrades before a default would flatter."""
    first: dict[tuple[str, int], Observation] = {}
    for each in sorted(observations, key=lambda each: each.order):
        first.setdefault((each.issuer, each.on.year if each.on else each.last_year), each)
    return list(first.values())


def _defaults(observations: Sequence[Observation]) -> Data:
    cohort = yearly(observations)
    fates = Counter(each.fate for each in cohort)
    observed = [each for each in cohort if each.fate in (Fate.DEFAULTED, Fate.SURVIVED)]
    defaulters = {each.issuer for each in observed if each.fate is Fate.DEFAULTED}
    survivors = {each.issuer for each in observed if each.fate is Fate.SURVIVED}
    enough = min(len(defaulters), len(survivors)) >= FEWEST_DEFAULTS

    def measured(grades_of: Callable[[Observation], Grades]) -> Data | None:
        outcomes = [Outcome(e.issuer, _risk(grades_of(e)), e.fate is Fate.DEFAULTED) for e in observed]
        ratio = accuracy_ratio(outcomes)
        curve = [list(point) for point in accuracy_curve(outcomes)]
        return {"ratio": stored(ratio, enough), "curve": curve} if ratio else None

    return {
        **{fate.value: fates[fate] for fate in Fate},
        "observed": len(observed),
        "defaulters": len(defaulters),
        "model": measured(lambda each: each.model),
        "final": measured(lambda each: (each.final,)),
    }
