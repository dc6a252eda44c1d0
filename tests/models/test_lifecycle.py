from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pensionxl import InputError, cells
from pensionxl.demography import builtin
from pensionxl.models.lifecycle import Life, fund_path

TABLE = builtin.life_table("HUN 2015 M")
rates = st.floats(-0.05, 0.12)
lives = st.fixed_dictionaries(
    {
        "last_work_age": st.floats(45, 75),
        "interest": rates,
        "survival": st.sampled_from([80, 87.3, TABLE]),
        "entry_age": st.floats(15, 30),
        "tax_rate": st.floats(0, 0.6),
        "wage_growth": rates,
    }
)


def final_fund(rate, last_work_age, interest, lx, entry_age, tax_rate, replacement, growth):
    """Recursion (19)-(26) as printed, in exact fractions."""
    fund, wage = 0, 1
    for age in range(entry_age, len(lx)):
        flow = rate if age <= last_work_age else -replacement * (1 - tax_rate - rate)
        fund = fund * (1 + interest) + wage * flow * lx[age]
        wage *= 1 + growth
    return fund


@pytest.mark.parametrize("survival", [80, TABLE])
@pytest.mark.parametrize(
    ("interest", "growth"),
    [(0, 0), (0.03, 0.01), (0.02, 0.02), (0.02 + 1e-13, 0.02), (1e-9, 0), (-0.4, 0.3), (0.9, -0.3)],
)
def test_the_rate_solves_the_printed_recursion(survival, interest, growth):
    lx = [1] * 81 if survival == 80 else [Fraction(value) for value in TABLE.lx]
    given = (63, Fraction(interest), lx, 19, Fraction(1, 5), Fraction(9, 10), Fraction(growth))
    at_zero, at_one = final_fund(0, *given), final_fund(1, *given)
    rate = cells.PENSION_S(63, interest, survival, 19, 0.2, 0.9, growth)
    assert rate == pytest.approx(float(at_zero / (at_zero - at_one)), rel=1e-13, abs=0)


@pytest.mark.parametrize("interest", [0.01, 0.03, -0.02])
def test_the_paper_convention_is_equation_16(interest):
    entry, last, death = ((1 + interest) ** -age for age in (21, 60, 80))
    expected = 0.75 * (last - death) / (entry - death)
    assert cells.PENSION_S(60, interest, convention="paper") == pytest.approx(expected, rel=1e-12)


def test_fractional_ages_split_their_years():
    # 38.25 years of work; 0.3 of a year retired, within the same year of age.
    assert cells.PENSION_S(59.2, 0, 59.5, 21.95) == pytest.approx(0.75 * 0.3 / 38.55)


@given(lives, st.floats(0.1, 1.5))
def test_replacement_is_the_inverse_of_the_rate(life, replacement):
    rate = cells.PENSION_S(**life, replacement=replacement)
    assert cells.REPLACEMENT_H(rate, **life) == pytest.approx(replacement, rel=1e-9)


@given(lives)
def test_working_longer_and_more_interest_both_cost_less(life):
    rate = cells.PENSION_S(**life)
    assert cells.PENSION_S(**life | {"last_work_age": life["last_work_age"] + 0.5}) < rate
    assert cells.PENSION_S(**life | {"interest": life["interest"] + 0.001}) < rate


@given(lives)
def test_the_fund_follows_the_recursion_and_ends_at_zero(life):
    *_, contributions, pensions, fund = cells.FUND_PATH(**life, headers=False).T
    carried = np.append(0, fund[:-1]) * (1 + life["interest"]) + contributions - pensions
    assert carried == pytest.approx(fund, abs=1e-12 * fund.max())
    assert fund[-1] == 0
    assert fund.min() >= 0


@pytest.mark.parametrize("function", ["PENSION_S", "RETIREMENT_CAPITAL", "INSURANCE_MULTIPLIER"])
@pytest.mark.parametrize("survival", [84.5, TABLE])
def test_many_scenarios_give_what_each_gives_alone(function, survival):
    random = np.random.default_rng(1)
    scenarios = {
        "last_work_age": random.uniform(30, 80, 20_000),
        "entry_age": random.uniform(15, 30, 20_000),
        "interest": random.uniform(-0.1, 0.2, 20_000),
    }
    together = getattr(cells, function)(**scenarios, survival=survival)
    for index in range(0, 20_000, 499):
        alone = {name: values[index] for name, values in scenarios.items()}
        expected = getattr(cells, function)(**alone, survival=survival)
        assert together[index] == pytest.approx(expected, rel=1e-12)


def test_the_model_broadcasts_lifespans_and_fund_paths():
    life = Life(np.array([60.0, 62.0]), survival=np.array([80.0, 76.0]))
    assert life.balance().contribution_rate(0.25, 1) == pytest.approx([0.25, 0.1875])
    assert fund_path(life, 0.25, 1).fund.max(axis=-1) == pytest.approx([10, 42 * 0.1875])


def test_capital_by_hand():
    # Two years of work by 100 and 80 people at 10% interest and 20% growth; 50 retire.
    life = {"interest": 0.1, "survival": [100, 80, 50], "entry_age": 0, "wage_growth": 0.2}
    rate = cells.PENSION_S(1, **life)
    capital = rate * (100 * 1.1 + 80 * 1.2) / 50 / 1.2
    assert cells.RETIREMENT_CAPITAL(1, **life) == pytest.approx(capital)
    assert cells.OWN_SAVINGS_SHARE(1, **life) == pytest.approx(rate * 2.2 / 1.2 / capital)
    assert cells.INSURANCE_MULTIPLIER(1, **life) == pytest.approx((110 + 96) / 50 / 2.3)


def test_the_multiplier_is_one_if_nobody_dies():
    assert cells.INSURANCE_MULTIPLIER(60, 0.03) == pytest.approx(1)


def test_equal_sexes_pay_the_single_rate():
    unisex = cells.UNISEX_S(60, 0.02, TABLE, TABLE, wage_ratio=0.7)
    assert unisex == pytest.approx(cells.PENSION_S(60, 0.02, TABLE))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: cells.PENSION_S(80), "nobody lives past age 80"),
        (lambda: cells.PENSION_S([60, 20]), "last_work_age is 20 at position 2, below entry_age"),
        (lambda: cells.PENSION_S(21, convention="paper"), "counts as no work"),
        (lambda: cells.PENSION_S(60, 0, [[60, 9], [61, 8], [62, 7]]), "starts at age 60"),
        (lambda: cells.REPLACEMENT_H(0.75, 60), "leave no net wage"),
        (lambda: cells.UNISEX_S(77), "^men: last_work_age is 77"),
    ],
)
def test_impossible_lives_are_refused(call, message):
    with pytest.raises(InputError, match=message):
        call()
