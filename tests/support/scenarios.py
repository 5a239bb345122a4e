"""Scenarios for the invented cases."""

from tests.support.worksheets import example_case

# What the worked examples' few lines give no history for.
TYPED = {
    "pengyuan-corporate": {"payout": "30"},
    "pengyuan-leasing": {},
    "golden-financial": {"credit_cost": "0"},
    "lianhe-guarantee": {"liquid_share": "40"},
    "anrong-nonbank": {"asset_growth": "5", "credit_cost": "0", "payout": "30"},
}


def projectable_case(methodology="pengyuan-corporate"):
    case = example_case(methodology)
    if methodology == "anrong-nonbank":  # It is the one scorecard that does not read total assets.
        case["statements"]["2025"]["total_assets"] = "760"
    return case


def scenario_for(definition, case, years=3, shocks=(), **typed):
    from ratings.scenarios.named.scenario import Scenario
    from ratings.scenarios.projection.history import latest_audited, suitable_kind

    first = str(latest_audited(definition, case) + 1)
    drivers = {key: {first: str(n)} for key, n in (TYPED.get(definition.id, {}) | typed).items()}
    return Scenario(1, "虚构", "base", suitable_kind(definition, case), years, drivers=drivers, shocks=shocks)


def add_projection(actor, rating, role="base", **fields):
    """Through the real actions, with every driver that it needs."""
    from ratings.scenarios.named.actions import add_scenario, save_scenario

    scenario = add_scenario(actor, rating, role)
    typed = {f"drivers.{key}.2026": value for key, value in TYPED[rating.version.key].items()}
    assert not save_scenario(actor, rating, scenario.id, typed | fields, {}).refused
    return scenario.id
