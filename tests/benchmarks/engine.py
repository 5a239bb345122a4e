"""Ratings a second on one core: the engine beside GoRules' ZEN, on one scorecard and the same cases.

    pip install '.[benchmark]' && python -m tests.benchmarks.engine [CASES]

Each side is given its cases ready in memory; ZEN is timed on both JSON text and dicts, and keeps its better
figure. Exits with 1 if the engine is the slower.
"""

import json
import os
import sys
import time

import zen

from methodologies.engine import grade_only, rate, shipped_definition
from tests.benchmarks.guarantors import guarantors
from tests.benchmarks.zen_graph import Graph, context

ROUNDS, BATCH = 5, 100


def seconds(rate_one, cases):
    start = time.process_time()
    for case in cases:
        rate_one(case)
    return time.process_time() - start


def speeds(runs, count):
    """The runs take turns on small batches, so that a busy moment on the machine touches them alike."""
    totals = dict.fromkeys(runs, 0)
    for start in range(0, count, BATCH):
        rounds = [
            {
                name: seconds(rate_one, cases[start : start + BATCH])
                for name, (rate_one, cases) in runs.items()
            }
            for _ in range(ROUNDS)
        ]
        for name in runs:
            totals[name] += min(times[name] for times in rounds)
    return {name: count / total for name, total in totals.items()}


def disagreements(definition, cases, answers):
    bands = grades = 0
    for case, answer in zip(cases, answers, strict=True):
        result = rate(definition, case)
        scores = result.snapshot()["scores"]
        bands += sum(int(scores[name]) != answer.get(name) for name in definition.indicators)
        grades += answer.get("indicative", "").replace("ccc-c", "ccc/cc/c") != "/".join(result.indicative)
    return bands, grades


def main(count=5000):
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    definition, cases = shipped_definition("lianhe-guarantee"), list(guarantors(count))
    rival = zen.ZenEngine({"loader": {"type": "static", "content": {"scorecard": Graph().content}}})
    texts = [context(case) for case in cases]
    runs = {
        "engine": (lambda case: grade_only(definition, case), cases),
        "ZEN, JSON text": (lambda text: rival.evaluate("scorecard", text), texts),
        "ZEN, dicts": (lambda data: rival.evaluate("scorecard", data), [json.loads(text) for text in texts]),
    }
    best = speeds(runs, count)
    print(f"{count} cases, by processor time, best of {ROUNDS} for each batch of {BATCH}")
    for name, speed in best.items():
        print(f"{name:<16}{speed:>8,.0f} ratings a second")
    ratio = best.pop("engine") / max(best.values())
    answers = [rival.evaluate("scorecard", text)["result"] for text in texts]
    bands, grades = disagreements(definition, cases, answers)
    print(f"engine / ZEN    {ratio:>8.2f}")
    print(f"ZEN's wrong bands: {bands} of {count * len(definition.indicators)}; wrong grades: {grades}")
    print("(one case in four is built to lie exactly on a threshold)")
    return int(ratio < 1)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
