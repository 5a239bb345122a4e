"""Invented guarantors for the engine's benchmarks, the same on every run."""

import random
from decimal import Decimal

YEARS = [2023, 2024, 2025]
JUDGMENTS = [
    *("regional_economy", "industry_risk", "governance"),
    *("risk_management", "market_competitiveness", "future_development"),
]
# Each item's range, in percent of equity.
RANGES = {
    "total_liabilities": (20, 200),
    "revenue": (2, 12),
    "net_profit": (-1, 7),
    "guarantee_balance": (200, 1500),
    "financing_guarantee_balance": (200, 1800),
    "largest_customer_guarantee": (3, 55),
    "cumulative_compensation": (10, 60),
    "cumulative_released_guarantees": (800, 1500),
    "current_compensation": (1, 9),
    "net_capital": (30, 95),
    "portfolio_risk_value": (50, 120),
    "unearned_premium_reserve": (2, 5),
    "compensation_reserve": (5, 12),
}


def guarantors(count):
    """In every fourth, the yearly guarantee multiples recur but their weighted mean is on a threshold."""
    rng = random.Random(1)
    for index in range(count):
        equity = Decimal(3 * rng.randint(200, 3000)) / 100
        statements = {year: _statement(rng, equity) for year in YEARS}
        if index % 4 == 0:
            threshold, thirds = rng.choice([5, 8, 10, 12, 15, 17]), rng.choice([1, 2, 4])
            for year, sign in zip(YEARS, (1, 1, -1), strict=True):
                statements[year]["financing_guarantee_balance"] = equity * threshold + sign * thirds * (
                    equity / 3
                )
        statements[2022] = {"total_assets": equity * 2, "total_equity": equity}
        yield {
            "methodology": "lianhe-guarantee",
            "unit": "亿元",
            "years": YEARS,
            "statements": {
                str(year): {key: str(amount) for key, amount in items.items()}
                for year, items in statements.items()
            },
            "judgments": {name: rng.randint(1, 6) for name in JUDGMENTS},
        }


def _statement(rng, equity):
    items = {
        key: round(equity * rng.randint(low * 100, high * 100) / 10_000, 4)
        for key, (low, high) in RANGES.items()
    }
    return {**items, "total_equity": equity, "total_assets": equity + items["total_liabilities"]}
