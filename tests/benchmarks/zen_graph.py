"""The lianhe-guarantee scorecard as a ZEN decision graph, built from the same definition.

It covers what the benchmark's cases need: three years, positive denominators and no adjustments. It checks
no input. Each node receives only what it reads, since passing the whole context on is slower.
"""

import json
import re

from methodologies.engine import parse_source, shipped_sources

YEAR_WEIGHTS = {"y2023": "0.2", "y2024": "0.3", "y2025": "0.5"}


def context(case):
    """The case as JSON text with plain numbers, which ZEN reads as decimals."""
    years = {f"y{year}": items for year, items in case["statements"].items()}
    return re.sub(r'"(-?[0-9.]+)"', r"\1", json.dumps({**years, **case["judgments"]}))


class Graph:
    def __init__(self):
        data = parse_source(shipped_sources()["lianhe-guarantee"])
        self.steps = data["steps"]
        self.nodes, self.edges = [{"id": "input", "name": "input", "type": "inputNode"}], []
        indicators, levels = self.of_kind("indicator"), self.of_kind("bands")
        values = {name: self.weighted(step["formula"]) for name, step in indicators.items()}
        self.expressions("values", values, ["input"])
        self.expressions("judgments", {name: name for name in data["judgments"]}, ["input"])
        for name, step in indicators.items():
            self.bands(name, name, step["bands"], "values")
        sums = {step["of"]: self.sum(step["of"]) for step in levels.values()}
        self.expressions("sums", sums, ["judgments", *indicators])
        for name, step in levels.items():
            self.bands(name.removeprefix("initial_"), step["of"], step["bands"], "sums")
        for name, step in self.of_kind("matrix").items():
            rules = [
                ([_literal(row), _literal(column)], _literal(cell))
                for row, cells in step["cells"].items()
                for column, cell in zip(step["header"], cells, strict=True)
            ]
            self.table(name, [step["rows"], step["columns"]], rules, [step["rows"], step["columns"]])
        self.add("output", "outputNode", {}, ["indicative", *indicators])

    @property
    def content(self):
        return {"nodes": self.nodes, "edges": self.edges}

    def of_kind(self, kind):
        return {name: step for name, step in self.steps.items() if step["kind"] == kind}

    def add(self, name, kind, content, sources):
        self.nodes.append({"id": name, "name": name, "type": kind, "content": content})
        self.edges += [{"id": f"{source}-{name}", "sourceId": source, "targetId": name} for source in sources]

    def expressions(self, name, formulas, sources):
        rows = [{"id": key, "key": key, "value": formula} for key, formula in formulas.items()]
        self.add(name, "expressionNode", {"expressions": rows, "passThrough": False}, sources)

    def table(self, name, fields, rules, sources):
        content = {
            "hitPolicy": "first",
            "passThrough": False,
            "inputs": [{"id": field, "name": field, "field": field} for field in fields],
            "outputs": [{"id": "out", "name": name, "field": name}],
            "rules": [
                {"_id": str(index), **dict(zip(fields, tests, strict=True)), "out": outcome}
                for index, (tests, outcome) in enumerate(rules)
            ],
        }
        self.add(name, "decisionTableNode", content, sources)

    def bands(self, name, field, bands, source):
        rules = [([band.replace(", ", "..")], str(outcome)) for band, outcome in bands.items()]
        self.table(name, [field], rules, [source])

    def in_year(self, formula, year):
        def reference(match):
            if match[1]:
                return f"((y{int(year[1:]) - 1}.{match[1]} + {year}.{match[1]}) / 2)"
            step = self.steps.get(match[0])
            return f"({self.in_year(step['formula'], year)})" if step else f"{year}.{match[0]}"

        return re.sub(r"average\((\w+)\)|[a-z_]+", reference, formula)

    def weighted(self, formula):
        return " + ".join(
            f"{weight} * ({self.in_year(formula, year)})" for year, weight in YEAR_WEIGHTS.items()
        )

    def sum(self, name):
        weights = self.steps.get(name, {}).get("weights")
        if not weights:
            return name
        return (
            "(" + " + ".join(f"{weight / 100} * {self.sum(part)}" for part, weight in weights.items()) + ")"
        )


def _literal(value):
    return str(value) if str(value).isdigit() else json.dumps(value)
