# A definition's own item may not take one of these keys. It may take any other, and then replaces the
# catalogue's line: so adding a line never stops a definition from loading. Add nothing here.
keys:
  [cash, cash_and_central_bank, due_from_banks, placements_with_banks, trading_financial_assets,
   notes_receivable, accounts_receivable, reverse_repos, inventory, current_assets, loans_and_advances,
   debt_investments, other_debt_investments, available_for_sale_assets, held_to_maturity_investments,
   receivable_investments, long_term_receivables, long_term_equity_investments,
   other_equity_investments, other_noncurrent_financial_assets, investment_property, goodwill,
   total_assets, short_term_borrowings, central_bank_borrowings, due_to_banks, placements_from_banks,
   trading_financial_liabilities, notes_payable, repos, current_portion_noncurrent_liabilities,
   current_liabilities, unearned_premium_reserve, compensation_reserve, long_term_borrowings,
   bonds_payable, lease_liabilities, total_liabilities, total_equity, total_revenue, revenue,
   cost_of_sales, taxes_and_surcharges, selling_expenses, administrative_expenses, rd_expenses,
   interest_expense, interest_income, credit_impairment_loss, profit_before_tax, net_profit, taxes_paid,
   operating_cash_flow, capital_expenditure, depreciation, right_of_use_depreciation,
   intangible_amortization, prepaid_amortization, restricted_cash, receivables_financing_notes,
   other_cash_like, surplus_cash, government_bonds, other_short_term_debt, non_interest_current_portion,
   other_long_term_debt, capitalized_interest, other_recurring_income, external_guarantees,
   lease_receivables, nonperforming_lease_receivables, lease_loss_allowance, largest_industry_exposure,
   top_ten_customer_exposure, risk_assets, capital_adequacy_ratio, guarantee_balance,
   financing_guarantee_balance, largest_customer_guarantee, cumulative_compensation,
   cumulative_released_guarantees, current_compensation, net_capital, portfolio_risk_value]
