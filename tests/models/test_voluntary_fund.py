import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pensionxl import InputError, cells

TIMINGS = st.sampled_from(["start", "middle", "end"])
NO_RETURNS = {f"{name}_return": 0 for name in ("growth", "balanced", "classical", "payout")}
# Flat pay of HUF 6 million a year, and no growth, inflation, return or charge on the payout.
STILL = {"inflation": 0, "wage_growth": 0, "profile": {40: 500_000}, "payout_years": 10}
STILL["assumptions"] = {"profile_year": 2021, "payout_cost": 0, **NO_RETURNS}


def account(*arguments, **named):
    table = cells.FUND_ACCOUNT(*arguments, **named, headers=False)
    return dict(zip(cells.FUND_ACCOUNT.columns, table.T, strict=True))


def test_the_rate_by_hand_with_the_cap_binding_and_not():
    rates = cells.FUND_RATE(2000, 45, income_gap=[50_000, 200_000], **STILL)
    free = (120 * 50_000 + 4000) / (20 * 6e6 * (0.94 + 0.2))
    capped = (120 * 200_000 + 4000 - 20 * 150_000) / (20 * 6e6 * 0.94)
    assert rates == pytest.approx([free, capped], rel=1e-12)


@pytest.mark.parametrize(("born", "entry_age", "capped"), [(1976, 25, 0), (1996, 50, 15)])
def test_the_fund_ends_at_zero_with_the_cap_binding_and_not(born, entry_age, capped):
    rows = account(born, entry_age)
    assert (rows["tax_credit"] == 150_000).sum() == capped
    assert abs(rows["balance"][-1]) < 1e-12 * rows["balance"].max()


def test_a_plain_simulation_at_the_required_rate_ends_at_zero():
    """Written from the paper's description, for a case in which the cap binds in some years."""
    rate, balance, credit, capped = cells.FUND_RATE(1996, 30, income_gap=132_885), 0, 0, []
    for year, age, gross, *_ in cells.HU_CAREER(1996, headers=False)[11:]:
        growth = 1.0542 * (1.024 if age <= 50 else 1.0246 if age <= 60 else 1.0079)
        inflow = 0.94 * rate * gross - 4000 * (year == 2027) + credit
        balance, credit = balance * growth + inflow * growth**0.5, min(0.2 * rate * gross, 150_000)
        capped.append(credit == 150_000)
    peak, growth = balance, 1.0077 * 1.0542 * 0.995
    for year, share in enumerate([1] * 20 + [0.75]):
        pension = 12 * 132_885 * 1.0542 ** (40 + year) * share
        balance, credit = balance * growth + credit * growth**0.5 - pension, 0
    assert set(capped) == {True, False}
    assert abs(balance) < 1e-12 * peak


@given(
    born=st.integers(1975, 2020),
    entry_age=st.integers(19, 64),
    gap=st.floats(2e4, 2e6),
    opening=st.floats(0, 1e5),
    inflation=st.floats(-0.02, 0.1),
    length=st.one_of(st.floats(5, 40), st.just("HUN 2015 F")),
    timings=st.tuples(TIMINGS, TIMINGS),
)
def test_the_required_rate_pays_the_gap_and_empties_the_fund(
    born, entry_age, gap, opening, inflation, length, timings
):
    member = {
        "opening_balance": opening,
        "inflation": inflation,
        "survival" if isinstance(length, str) else "payout_years": length,
        "assumptions": dict(zip(("contribution_timing", "payment_timing"), timings, strict=True)),
    }
    rate = cells.FUND_RATE(born, entry_age, income_gap=gap, **member)
    balance = account(born, entry_age, income_gap=gap, **member)["balance"]
    assert rate == 0 or abs(balance[-1]) < 1e-9 * balance.max()
    if 0 < rate < 1:
        assert cells.FUND_PENSION(rate, born, entry_age, **member) == pytest.approx(gap)


def test_nothing_is_saved_when_nothing_is_lost():
    # The pension is 103.8% of the last income here; see the flat career of test_state_pension.
    assert cells.FUND_RATE(2005, 25, **STILL) == 0 < cells.FUND_RATE(2005, 25, False, **STILL)
    assert cells.FUND_RATE(1990, 25, income_gap=0) == 0
    assert not account(2005, 25, **STILL)["balance"].any()


def test_an_opening_balance_lowers_the_rate_to_zero():
    rates = cells.FUND_RATE(2000, 45, income_gap=50_000, opening_balance=[3e6, 7e6], **STILL)
    assert rates == pytest.approx([(3e6 + 4000) / (20 * 6e6 * 1.14), 0])
    assert cells.FUND_PENSION(0, 2000, 45, opening_balance=6e6, **STILL) == pytest.approx(50_000)


def test_the_shortfall_is_what_the_pension_leaves():
    pension = (20 * 6e6 * 0.01 * 1.14 - 4000) / 120
    shortfalls = cells.FUND_SHORTFALL([0, 0.01, 0.5], 2000, 45, income_gap=50_000, **STILL)
    assert shortfalls == pytest.approx([50_000, 50_000 - pension, 0])


def test_an_actual_return_replaces_that_years_alone():
    returns = {2030: 0.5, 2050: -0.2, 2070: 0.9}
    pension = cells.FUND_PENSION(0, 2000, 45, opening_balance=6e6, actual_returns=returns, **STILL)
    assert pension == pytest.approx(40_000)


def test_the_joining_fee_waits_for_the_first_payment():
    rows = account(1990, 25, False, assumptions={"break_age": 24, "break_years": 5})
    assert rows["age"][np.flatnonzero(rows["costs"])[0]] == 29
    assert rows["balance"].min() > -1e-3


@pytest.mark.parametrize(("timing", "named"), [("start", "due"), ("end", "immediate")])
def test_the_capital_for_life_is_a_life_annuity(timing, named):
    capital = cells.FUND_CAPITAL(1, None, "HUN 2015 M", [60, 65], 0.03, 0.01, 0, timing)
    annuity = cells.LIFE_ANNUITY([60, 65], 1.01 * 1.03 - 1, "HUN 2015 M", 0.03, named)
    assert capital == pytest.approx(12 * annuity)


def test_the_capital_for_a_fractional_length_by_hand():
    capital = cells.FUND_CAPITAL(1, 2.5, inflation=0.1, payout_return=0, payout_cost=0)
    assert capital == pytest.approx(12 * (1 / 1.1 + 1.1 / 1.1**2 + 0.5 * 1.1**2 / 1.1**3))


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("retirement_age", [60, 70]),
        ("inflation", [0.01, 0.06]),
        ("wage_growth", [0.03, 0.05]),
        ("monthly_pay", [3e5, 3e6]),
        ("pay_year", [2020, 2030]),
        ("payout_years", [10.5, 30]),
        ("opening_balance", [0, 1e6]),
        ("income_gap", [0, 1e5]),
    ],
)
def test_a_grid_equals_its_single_calls(name, values):
    person = {"monthly_pay": 6e5, "pay_year": 2024}
    if name != "payout_years":
        person["survival"] = "HUN 2015 F"
    grid = cells.FUND_RATE([[1976], [1996]], 30, **person | {name: [values]})
    singles = [
        [cells.FUND_RATE(born, 30, **person | {name: value}) for value in values]
        for born in (1976, 1996)
    ]
    assert grid == pytest.approx(np.array(singles), rel=1e-12)


def test_many_scenarios_go_in_batches():
    gaps = np.linspace(1e3, 5e5, 300)
    grid = cells.FUND_RATE(1990, np.arange(25, 55)[:, None], income_gap=gaps)
    assert grid[-1] == pytest.approx(cells.FUND_RATE(1990, 54, income_gap=gaps), rel=1e-12)


def test_the_paid_rate_scales_with_its_corrections_and_is_flat_outside_the_survey():
    plain = cells.FUND_PAID_RATE(1986, 1, 1)
    assert plain == pytest.approx(6747 * 12 / cells.HU_CAREER(1986, headers=False)[15, 2])
    assert cells.FUND_PAID_RATE(1986, 0.9, 1.5) == pytest.approx(plain * 1.35)
    assert cells.FUND_PAID_RATE(2005) == cells.FUND_PAID_RATE(1996)


@pytest.mark.parametrize(
    ("arguments", "named", "message"),
    [
        ((1986, [25, 65]), {}, "entry_age is 65 at position 2, and there is no pay"),
        ((1960, 25), {}, "before 1994"),
        ((1986, 25), {"payout_years": 20, "survival": "HUN 2015 M"}, "Give either"),
        ((1986, 25), {"survival": 82}, "use payout_years"),
        ((1986, 25), {"survival": [100] * 60}, "survival ends at age 59"),
        ((1986, 25), {"actual_returns": {2020: 7}}, "actual_returns for 2020 is 7.*7%"),
    ],
)
def test_impossible_saving_is_refused(arguments, named, message):
    with pytest.raises(InputError, match=message):
        cells.FUND_RATE(*arguments, **named)
