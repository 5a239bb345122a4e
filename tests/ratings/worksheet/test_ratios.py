from methodologies.engine import shipped_definition
from ratings.worksheet.analysis.ratios import ratio_groups
from ratings.worksheet.analysis.tables import Tables


def test_opening_balances_alone_do_not_pass_for_a_year_without_debt():
    balances = {"total_assets": "100", "total_equity": "40"}
    case = {"unit": "亿元", "years": [2025], "statements": {"2024": balances, "2025": balances}}
    tables = Tables(shipped_definition("pengyuan-corporate"), case, {}, ["2024", "2025"])
    rows = {label: values for _, rows in ratio_groups(tables) for label, _, values in rows}
    assert rows["Debt to capital (%)"] == ["—", "0.00"]
    assert rows["Liabilities to assets (%)"] == ["60.00", "60.00"]
