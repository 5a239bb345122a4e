# How the statements add up. A total may have several sums; the first is the one that defines it.
#   parts      the lines that it adds, or with a minus deducts. A blank subtotal stands for its own parts
#   sometimes  groups of lines that only some formats add here, such as 应收利息 before it went into 其他应收款
#   needs      a difference counts only if one of these is given: otherwise the statement is just an extract
sums:
  - total: notes_and_accounts_receivable
    parts: [notes_receivable, accounts_receivable]
    needs: [accounts_receivable]
  - total: current_assets
    parts: [cash, cash_and_central_bank, due_from_banks, settlement_reserves, precious_metals,
            placements_with_banks, margin_loans, trading_financial_assets, derivative_assets,
            notes_and_accounts_receivable, receivables_financing, prepayments, premiums_receivable,
            compensation_receivable, subrogation_receivable, reinsurance_receivable,
            reinsurance_reserves_receivable, other_receivables, reverse_repos, refundable_deposits,
            inventory, contract_assets, assets_held_for_sale, current_portion_noncurrent_assets,
            other_current_assets]
    sometimes:
      - [interest_receivable, dividends_receivable]
      - [loans_and_advances]
    needs: [other_receivables, prepayments, other_current_assets]
  - total: noncurrent_assets
    parts: [policy_loans, term_deposits, finance_lease_assets, debt_investments, other_debt_investments,
            available_for_sale_assets, held_to_maturity_investments, receivable_investments,
            insurance_contract_assets, reinsurance_contract_assets, long_term_receivables,
            long_term_equity_investments, other_equity_investments, other_noncurrent_financial_assets,
            statutory_deposits, investment_property, fixed_assets, construction_in_progress,
            biological_assets, oil_and_gas_assets, right_of_use_assets, intangible_assets,
            development_costs, goodwill, long_term_prepaid_expenses, deferred_tax_assets,
            foreclosed_assets, separate_account_assets, other_noncurrent_assets, other_assets]
    sometimes:
      - [loans_and_advances]
      - [fixed_assets_in_disposal, construction_materials]
    needs: [fixed_assets]
  - total: total_assets
    parts: [current_assets, noncurrent_assets]
    needs: [noncurrent_assets, fixed_assets]
  - total: notes_and_accounts_payable
    parts: [notes_payable, accounts_payable]
    needs: [accounts_payable]
  - total: deposits_and_interbank
    parts: [due_to_banks, customer_deposits]
    needs: [customer_deposits]
  - total: insurance_reserves
    parts: [unearned_premium_reserve, compensation_reserve, outstanding_claims_reserve, life_insurance_reserve,
            health_insurance_reserve]
    needs: [outstanding_claims_reserve]
  - total: current_liabilities
    parts: [short_term_borrowings, short_term_financing_payable, central_bank_borrowings, deposits_and_interbank,
            placements_from_banks, trading_financial_liabilities, derivative_liabilities,
            notes_and_accounts_payable, advances_from_customers, premiums_in_advance,
            contract_liabilities, repos, brokerage_client_funds, underwriting_client_funds,
            deposits_received, payroll_payable, taxes_payable, other_payables, commissions_payable,
            reinsurance_payable, claims_payable, policy_dividends_payable, liabilities_held_for_sale,
            current_portion_noncurrent_liabilities, other_current_liabilities]
    sometimes:
      - [interest_payable, dividends_payable]
      - [insurance_reserves]
    needs: [other_payables, taxes_payable]
  - total: noncurrent_liabilities
    parts: [policyholder_deposits, insurance_contract_liabilities, reinsurance_contract_liabilities,
            long_term_borrowings, bonds_payable, lease_liabilities, long_term_payables,
            long_term_payroll_payable, provisions, deferred_income, deferred_tax_liabilities,
            separate_account_liabilities, other_noncurrent_liabilities, other_liabilities]
    sometimes:
      - [insurance_reserves]
      - [special_payables]
  - total: total_liabilities
    parts: [current_liabilities, noncurrent_liabilities]
    needs: [noncurrent_liabilities, taxes_payable]
  - total: parent_equity
    parts: [paid_in_capital, other_equity_instruments, capital_reserve, -treasury_shares,
            accumulated_other_comprehensive_income, special_reserve, surplus_reserve,
            general_risk_reserve, trading_risk_reserve, retained_earnings, translation_differences]
    needs: [paid_in_capital]
  - total: total_equity
    parts: [parent_equity, minority_interests]
    needs: [parent_equity, paid_in_capital]
  - total: total_liabilities_and_equity
    parts: [total_liabilities, total_equity]
    needs: [total_liabilities]
  # The balance itself.
  - total: total_assets
    parts: [total_liabilities, total_equity]
    needs: [total_liabilities]
  - total: net_interest_income
    parts: [lender_interest_income, -lender_interest_expense]
    needs: [lender_interest_expense]
  - total: net_fee_income
    parts: [fee_income, -fee_expense]
    needs: [fee_expense]
  - total: premiums_earned
    parts: [premium_income, guarantee_income, -premiums_ceded, -unearned_premium_charge]
    needs: [unearned_premium_charge]
  # In the financial formats, revenue is itself a total.
  - total: revenue
    parts: [net_interest_income, net_fee_income, premiums_earned, insurance_service_revenue, lease_income,
            other_business_income, other_income, investment_income, exchange_gains, hedging_gains,
            fair_value_gains, disposal_gains]
    needs: [net_interest_income, net_fee_income]
  - total: total_revenue
    parts: [revenue]
    sometimes:
      - [lender_interest_income, premiums_earned, fee_income]
    needs: [lender_interest_income, premiums_earned, fee_income]
  - total: total_costs
    parts: [cost_of_sales, surrenders, net_claims, insurance_reserve_charge, compensation_reserve_charge,
            policy_dividends, reinsurance_expenses, -reinsurance_expenses_recovered,
            insurance_service_expenses, reinsurance_premiums_allocated, -insurance_expenses_recovered,
            insurance_finance_expenses, -reinsurance_finance_income, taxes_and_surcharges,
            business_expenses, selling_expenses, administrative_expenses, rd_expenses, finance_costs,
            other_business_costs]
    sometimes:
      - [lender_interest_expense]
      - [fee_expense]
      - [credit_impairment_loss, asset_impairment_loss]
    needs: [finance_costs, business_expenses]
  # The financial formats count the gains in revenue. They, and all formats before 2019, count impairment in costs.
  - total: operating_profit
    parts: [total_revenue, -total_costs]
    sometimes:
      - [other_income, investment_income, exchange_gains, hedging_gains, fair_value_gains, disposal_gains]
      - [-credit_impairment_loss, -asset_impairment_loss]
    needs: [total_costs, finance_costs, business_expenses]
  - total: profit_before_tax
    parts: [operating_profit, non_operating_income, -non_operating_expenses]
    needs: [non_operating_income, non_operating_expenses]
  - total: net_profit
    parts: [profit_before_tax, -income_tax]
    needs: [income_tax]
  - total: net_profit
    parts: [parent_net_profit, minority_profit]
    needs: [minority_profit]
  - total: net_profit
    parts: [continuing_profit, discontinued_profit]
    needs: [continuing_profit]
  - total: other_comprehensive_income
    parts: [parent_other_comprehensive_income, minority_other_comprehensive_income]
    needs: [minority_other_comprehensive_income]
  - total: total_comprehensive_income
    parts: [net_profit, other_comprehensive_income]
    needs: [other_comprehensive_income]
  - total: total_comprehensive_income
    parts: [parent_comprehensive_income, minority_comprehensive_income]
    needs: [minority_comprehensive_income]
  - total: operating_inflows
    parts: [sales_receipts, deposits_increase, central_bank_borrowings_increase, institution_placements_increase,
            premiums_received, guarantee_fees_received, compensation_recovered,
            reinsurance_cash_received, policyholder_deposits_increase, trading_assets_disposal_increase,
            interest_and_fees_received, placements_from_banks_increase, repos_increase,
            brokerage_cash_received, tax_refunds, other_operating_receipts]
  - total: operating_outflows
    parts: [purchases_paid, loans_increase, bank_balances_increase, claims_paid, compensation_paid,
            trading_assets_increase, placements_with_banks_increase, reverse_repos_increase,
            margin_loans_increase, brokerage_cash_paid, interest_and_fees_paid, policy_dividends_paid,
            staff_paid, taxes_paid, other_operating_payments]
    needs: [staff_paid]
  - total: operating_cash_flow
    parts: [operating_inflows, -operating_outflows]
    needs: [operating_inflows, operating_outflows]
  - total: investing_inflows
    parts: [investments_recovered, investment_income_received, asset_disposal_receipts,
            subsidiary_disposal_receipts, other_investing_receipts]
  - total: investing_outflows
    parts: [capital_expenditure, investments_paid, pledged_loans_increase, subsidiary_acquisition_payments,
            other_investing_payments]
  - total: investing_cash_flow
    parts: [investing_inflows, -investing_outflows]
    needs: [investing_inflows, investing_outflows]
  - total: financing_inflows
    parts: [capital_received, borrowings_received, bond_proceeds, other_financing_receipts]
  - total: financing_outflows
    parts: [debt_repaid, dividends_and_interest_paid, other_financing_payments]
  - total: financing_cash_flow
    parts: [financing_inflows, -financing_outflows]
    needs: [financing_inflows, financing_outflows]
  - total: net_increase_in_cash
    parts: [operating_cash_flow, investing_cash_flow, financing_cash_flow, exchange_effect_on_cash]
    needs: [investing_cash_flow, financing_cash_flow]
  - total: closing_cash
    parts: [opening_cash, net_increase_in_cash]
    needs: [opening_cash]
  # The supplement.
  - total: operating_cash_flow
    parts: [net_profit, impairment_provisions, credit_impairment_provisions, depreciation,
            investment_property_depreciation, right_of_use_depreciation, intangible_amortization,
            prepaid_amortization, asset_disposal_losses, scrapping_losses, fair_value_losses,
            supplement_finance_costs, investment_losses, deferred_tax_assets_decrease,
            deferred_tax_liabilities_increase, inventory_decrease, operating_receivables_decrease,
            operating_payables_increase, other_reconciling_items]
    needs: [operating_receivables_decrease, operating_payables_increase]
