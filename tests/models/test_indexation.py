from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pensionxl import InputError, cells

growths, weights = st.floats(-0.1, 0.15), st.floats(0, 1)


def simulated(accrual, growth, retired_years, weight, lag=0):
    """Replacement ratios from a list of pensioners, who join, get raises and die."""
    wage, last_growth, pensions, ratios = 1, 0, [], []
    for rate in growth:
        followed = last_growth if lag else rate
        pensions = [accrual * wage, *(pension * (1 + followed) ** weight for pension in pensions)]
        del pensions[retired_years:]
        wage, last_growth = wage * (1 + rate), rate
        ratios.append(sum(pensions) / retired_years / wage)
    return ratios


@given(growths, st.integers(1, 40), weights, st.integers(0, 1))
def test_the_closed_form_equals_a_cohort_simulation(growth, years, weight, lag):
    expected = simulated(0.8, [growth] * (years + 1), years, weight, lag)[-1]
    assert cells.INDEXED_REPLACEMENT(0.8, growth, years, weight) == pytest.approx(expected, 1e-12)


@given(st.lists(growths, min_size=1, max_size=50), growths, st.integers(1, 30), weights)
@pytest.mark.parametrize("lag", [0, 1])
def test_the_path_equals_a_cohort_simulation(lag, growth, past, years, weight):
    expected = simulated(0.7, [past] * years + growth, years, weight, lag)[years:]
    table = cells.INDEXED_REPLACEMENT_PATH(0.7, growth, years, weight, past, lag, headers=False)
    assert table[:, -1] == pytest.approx(expected, 1e-12)


@pytest.mark.parametrize("growth", [0, 5e-324, 1e-300, 1e-20, -1e-16, 1e-12, -1e-9, 1e-6])
@pytest.mark.parametrize("weight", [0, 1])
def test_every_digit_holds_at_and_near_zero_growth(growth, weight):
    exact = simulated(Fraction(1), [Fraction(growth)] * 5, 5, weight)[-1]
    found = cells.INDEXED_REPLACEMENT(1, growth, 5, weight)
    assert found == pytest.approx(float(exact), rel=1e-15, abs=0)


def test_wage_indexation_keeps_the_lag_of_valorisation():
    near_one = cells.INDEXED_REPLACEMENT(0.8, 0.02, wage_weight=[1, 1 - 1e-15])
    assert near_one == pytest.approx(0.8 / 1.02, 1e-14)


def test_a_constant_path_stays_at_theorem_1():
    table = cells.INDEXED_REPLACEMENT_PATH(0.8, 0.03, years=4, first_year=2020, headers=False)
    assert table[:, 0].tolist() == [2020, 2021, 2022, 2023]
    assert table[:, -1] == pytest.approx(0.8 * (1 - 1.03**-20) / (20 * 0.03))


def test_example_1_the_later_twin_keeps_a_year_of_growth():
    _, _, earlier, later = cells.COHORT_BENEFITS(0.8, 0.05, 1, headers=False).T
    assert earlier == pytest.approx([0.8] * 20 + [0])
    assert later == pytest.approx([0] + [0.84] * 20)


@pytest.mark.parametrize(("weight", "totals"), [(0, [16, 12.8]), (1, [14.4, 14.4])])
def test_example_2_only_wage_indexation_pays_equal_totals(weight, totals):
    alternating = np.resize([-0.2, 0.25], 21)
    table = cells.COHORT_BENEFITS(
        0.8, alternating, 1, wage_weight=weight, indexation_lag=1, headers=False
    )
    assert table[:, 2:].sum(axis=0) == pytest.approx(totals)


def test_an_average_earner_gets_equation_1():
    average = 100 * np.cumprod(np.resize([1.08, 0.97, 1.02], 40))
    assert cells.INITIAL_PENSION(0.02, average, average) == pytest.approx(0.8 * average[-1])


def test_valorised_wages_by_hand():
    table = cells.VALORISED_WAGES([50, 0, 300], [100, 125, 200], 2001, headers=False)
    assert table.tolist() == [[2001, 2, 100, 0.5], [2002, 1.6, 0, 0], [2003, 1, 300, 1.5]]


def test_a_pension_under_swiss_indexation():
    table = cells.INDEXED_PENSION(100, 0.21, 0.5, years=2, headers=False)
    assert table == pytest.approx(np.array([[0, 100], [1, 110], [2, 121]]))


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        ("INDEXED_REPLACEMENT", (0.8, 2), "wage_growth is 2.*Did you mean 2%"),
        ("INDEXED_REPLACEMENT", (0.8, 0.02, 20, 50), "wage_weight is 50.*Did you mean 50%"),
        ("INDEXED_REPLACEMENT_PATH", (0.8, 0.02, 20.5), "retired_years is 20.5.*whole"),
        ("INDEXED_REPLACEMENT_PATH", (0.8, [0.02, None, 0.02]), "wage_growth at position 2"),
        ("INITIAL_PENSION", (0.02, [1, 2], [1, 2, 3]), "career_wages has 2.*average_wages has 3"),
        ("INDEXED_PENSION", (1, [0, 0], 0, 1, 3), "wage_growth has 2 values, years is 3"),
        ("COHORT_BENEFITS", (0.8, [0, 0, 0], 3), "retirement_year is 3.*1 to 3"),
        ("COHORT_BENEFITS", (0.8, 0.02, 0), "retirement_year is 0"),
    ],
)
def test_bad_input_is_named(function, arguments, message):
    with pytest.raises(InputError, match=message):
        getattr(cells, function)(*arguments)


def test_released_signatures_hold():
    assert [
        cells.INDEXED_REPLACEMENT.usage,
        cells.POINT_VALUE.usage,
        cells.BALANCED_RATE.usage,
    ] == [
        "INDEXED_REPLACEMENT(accrual_rate, wage_growth, [retired_years=20], [wage_weight=0])",
        "POINT_VALUE(contribution_rate, dependency_ratio, [average_wage=1], [average_points=40])",
        "BALANCED_RATE(annual_accrual, net_share, wage_growth, [retired_years=20])",
    ]
