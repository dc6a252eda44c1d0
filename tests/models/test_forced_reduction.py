from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pensionxl import InputError, cells
from pensionxl.models.forced_reduction import BalancedSystem, Payroll
from pensionxl.papers.simonovits_forced_reduction import columns_of

rates = st.lists(st.floats(0.05, 0.25), min_size=1, max_size=40)
growths, cohorts = st.floats(-0.03, 0.08), st.integers(1, 30)


@pytest.mark.parametrize("growth", [0, 5e-324, 1e-18, -1e-15, 1e-12, 1e-8, -1e-5, 0.03])
def test_the_balanced_rate_keeps_every_digit_near_zero_growth(growth):
    exact = sum((1 + Fraction(growth)) ** -back for back in range(1, 21)) / 64
    assert cells.BALANCED_RATE(1 / 32, 0.5, growth) == pytest.approx(float(exact), rel=1e-15, abs=0)


@given(st.floats(-0.04, 0.9), st.floats(1, 30))
def test_balanced_growth_inverts_the_balanced_rate(growth, years):
    rate = cells.BALANCED_RATE(0.02, 0.6, growth, years)
    assert cells.BALANCED_GROWTH(0.02, 0.6, rate, years) == pytest.approx(growth, abs=1e-13)


def test_balanced_growth_broadcasts_and_is_zero_for_the_wage_indexed_rate():
    grid = cells.BALANCED_GROWTH(1 / 32, 0.5, [[20 / 64], [10 / 64]], [[20, 10]])
    assert np.sign(grid).tolist() == [[0, -1], [1, 0]]


@given(rates, growths, cohorts, st.none() | st.floats(0.015, 0.03))
def test_equation_9_equals_equation_12(employer_rate, past_growth, years, accrual):
    system = BalancedSystem(Payroll(0.1, 0.235, 0.05), 0.22, past_growth, years, 33, accrual)
    by_sum = system.wages_by_sum(np.array(employer_rate))
    by_difference = system.wages_by_difference(np.array(employer_rate))
    assert by_difference == pytest.approx(by_sum, abs=1e-12 * by_sum.max())


@given(rates, cohorts)
def test_each_years_contributions_pay_its_pensions(employer_rate, years):
    path = columns_of(cells.FORCED_WAGE_PATH, employer_rate, retired_years=years)
    pensions = [33 * 0.32 / years] * years
    for year, benefit in enumerate(path["initial_benefit"]):
        pensions = [benefit, *pensions[:-1]]
        paid_in = 33 * (0.1 + employer_rate[year]) * path["gross_wage"][year]
        assert paid_in == pytest.approx(sum(pensions), 1e-12)
        assert path["youngest_to_oldest"][year] == pytest.approx(pensions[0] / pensions[-1])


@given(st.floats(0.05, 0.3), growths, st.integers(10, 30))
def test_the_relative_wage_path_converges(employer_rate, past_growth, years):
    """Theorem 2, with the bounds of its proof."""
    system = {"retired_years": years, "annual_accrual": 0.023}
    path = columns_of(cells.FORCED_WAGE_PATH, employer_rate, None, past_growth, **system, years=600)
    growth = cells.BALANCED_GROWTH(0.023, 0.665, 0.1 + employer_rate, years)
    relative = path["gross_wage"] / (1 + growth) ** path["year"]
    spread = np.ptp(np.lib.stride_tricks.sliding_window_view(relative, years), axis=1)
    assert np.diff(spread).max() <= 1e-12
    assert spread[-1] <= 1e-6 * relative[-1]


@given(growths)
def test_an_unchanged_rate_continues_the_past(past_growth):
    path = columns_of(cells.FORCED_WAGE_PATH, 0.22, past_growth=past_growth, years=30)
    assert path["wage_growth"] == pytest.approx(past_growth, abs=1e-13)
    assert path["youngest_to_oldest"] == pytest.approx(cells.YOUNGEST_TO_OLDEST(past_growth))


def test_a_budget_with_no_change_stays_balanced():
    table = columns_of(cells.PENSION_BUDGET, 0.3, 0, years=5)
    assert [table[name].tolist() for name in ("total_wage_growth", "balance")] == [[0] * 5] * 2


def test_a_budget_by_hand():
    # Revenue is 0.25 x 40 x 1.25 = 12.5, then 0.2 x 40 x 1.25 = 10. Spending gains
    # 0.02 x 0.5 x (40 x 1.25 - 30) = 0.2.
    system = {"annual_accrual": 0.02, "past_work_years": 30, "employee_tax": 0.4}
    table = columns_of(cells.PENSION_BUDGET, [0.25, 0.2], [0.25, 0], 40, **system)
    assert table["revenue"] == pytest.approx([1, 0.8])
    assert table["spending"] == pytest.approx([1, 1.016])
    assert table["total_wage_growth"] == pytest.approx([0.25, 1.15 / 1.2 - 1])


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        ("BALANCED_RATE", {"annual_accrual": 2.3, "net_share": 1, "wage_growth": 0}, "mean 2.3%"),
        ("BALANCED_RATE", {"annual_accrual": 0.02, "net_share": 0}, "net_share is 0"),
        (
            "BALANCED_GROWTH",
            {"annual_accrual": 0.02, "net_share": 0.6, "contribution_rate": [0.2, 0.001]},
            "contribution_rate is 0.001 at position 2",
        ),
        (
            "REQUIRED_WAGE_GROWTH",
            {"current_rate": 0.25, "target_rate": 0.05, "wage": "total"},
            "target_rate is 0.05, below the employee_rate",
        ),
        (
            "FORCED_WAGE_PATH",
            {"employer_rate": 0.1, "employee_tax": 0.9},
            r"employee_rate \+ employee_tax is 1, which leaves no net wage",
        ),
        (
            "FORCED_WAGE_PATH",
            {"employer_rate": [0.1, 0], "employee_rate": 0},
            "employer_rate at position 2 and employee_rate are both 0",
        ),
        (
            "PENSION_BUDGET",
            {"contribution_rate": [0.3, 0.2], "wage_growth": [0, 0, 0]},
            "contribution_rate has 2 values, wage_growth has 3",
        ),
        (
            "PENSION_BUDGET",
            {"contribution_rate": 0.3, "wage_growth": 0, "entry_share": 0, "years": 30},
            "negative.*entry_share",
        ),
        ("PENSION_BUDGET_PRESET", {"scenario": 4}, "scenario is 4"),
    ],
)
def test_bad_input_is_named(function, arguments, message):
    with pytest.raises(InputError, match=message):
        getattr(cells, function)(**arguments)
