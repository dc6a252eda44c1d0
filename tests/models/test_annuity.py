import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pensionxl import InputError, cells
from pensionxl.demography import builtin

TABLE = builtin.life_table("HUN 2015 F")


def alive(age):
    return np.interp(age, range(112), [*TABLE.lx, 0])


@given(
    st.floats(0, 110.5),
    st.floats(-0.05, 0.1),
    st.floats(-0.05, 0.1),
    st.booleans(),
    st.sampled_from([1, 2, 12]),
)
def test_an_annuity_is_the_sum_of_its_payments(age, interest, growth, immediate, per_year):
    number = np.arange(112 * per_year)
    time = (number + immediate) / per_year
    payments = (1 + growth) ** (number // per_year) / per_year
    expected = (payments * alive(age + time) / (1 + interest) ** time).sum() / alive(age)
    timing = "immediate" if immediate else "due"
    value = cells.LIFE_ANNUITY(age, interest, TABLE, growth, timing, per_year)
    assert value == pytest.approx(expected, rel=1e-11)


def test_a_certain_life_gives_the_annuity_certain():
    assert cells.LIFE_ANNUITY(61, 0.02, 80, 0.02) == pytest.approx(20)
    assert cells.LIFE_ANNUITY(61, 0, 80, timing="immediate") == pytest.approx(19)
    monthly = (1 - 1.03**-20) / (12 * (1 - 1.03 ** (-1 / 12)))
    assert cells.LIFE_ANNUITY(61, 0.03, 80, payments_per_year=12) == pytest.approx(monthly)


def test_the_standard_ultimate_life_table():
    # Dickson, Hardy and Waters, Actuarial Mathematics for Life Contingent Risks: Makeham's law
    # with these parameters gives 13.5498 for the annuity-due at 65 and 5%.
    ages = np.arange(131)
    lx = np.exp(-0.00022 * ages - 2.7e-6 * (1.124**ages - 1) / np.log(1.124))
    assert cells.LIFE_ANNUITY(65, 0.05, lx) == pytest.approx(13.5498, abs=5e-5)


def test_payment_frequency_broadcasts():
    each = [cells.LIFE_ANNUITY(65, 0.03, TABLE, payments_per_year=count) for count in (1, 12)]
    assert cells.LIFE_ANNUITY(65, 0.03, TABLE, payments_per_year=[1, 12]) == pytest.approx(each)


@given(st.floats(0, 110.5))
def test_life_expectancy_is_the_area_under_the_survival_curve(age):
    ages = np.array([age, *range(int(age) + 1, 112)])
    expected = np.trapezoid(alive(ages), ages) / alive(age)
    assert cells.LIFE_EXPECTANCY(age, TABLE) == pytest.approx(expected, rel=1e-11)


def test_a_certain_life_lasts_through_its_last_age():
    assert cells.LIFE_EXPECTANCY(61, 80) == 20
    with pytest.raises(InputError, match="nobody reaches age 81"):
        cells.LIFE_EXPECTANCY(81, 80)
